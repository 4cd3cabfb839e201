namespace Counter;

internal sealed record Count(int Value)
{
    public Count Next() => new(Value + 1);
}
