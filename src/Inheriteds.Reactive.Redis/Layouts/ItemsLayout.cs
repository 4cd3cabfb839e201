using Inheriteds.Equality;
using Inheriteds.Reactive.Collections;
using Inheriteds.Reactive.Persistence;
using Inheriteds.Reactive.Redis.Protocol;

namespace Inheriteds.Reactive.Redis.Layouts;

/// <summary>A field for each item, stored as a collection of that one item.</summary>
internal sealed class ItemsLayout<TItem, TKey>(Func<TItem, TKey> keyOf, ItemNames<TKey> names, StateCodec<TItem[]> codec, FieldGuard guard)
    : Layout<CollectionSnapshot<TItem, TKey>>("items 1", logLength: 10_000, guard)
    where TItem : notnull
    where TKey : notnull
{
    private const int MostPolled = 100;

    // A field is taken to hold what its item encodes to. These are the ones that Redis has said do not, such as those of an older schema.
    private readonly Dictionary<string, byte[]> _stored = [];

    public override IEnumerable<string> Polled => Guard.Protected.Take(MostPolled);

    public override CollectionSnapshot<TItem, TKey> Apply(CollectionSnapshot<TItem, TKey> current, Reply reply)
    {
        // Removals come first, because equal keys may have two names, as 1.0 and 1.00 do.
        foreach (var name in reply.Extent == Extent.Changes ? reply.Fields.Where(field => field.Bytes is []).Select(field => field.Name) : Vanished(current, reply))
        {
            Guard.Release(name);
            _stored.Remove(name);
            current = names.TryParse(name, out var key) ? current.Remove(key) : current;
        }

        foreach (var field in reply.Fields.Where(field => field.Bytes is not []))
        {
            current = Put(current, field);
            if (reply.Outcome == Outcome.Unexpected)
            {
                _stored[field.Name] = field.Bytes;
            }
            else
            {
                _stored.Remove(field.Name);
            }
        }

        return current;
    }

    public override Encoded<CollectionSnapshot<TItem, TKey>> Encode(CollectionSnapshot<TItem, TKey> current, CollectionSnapshot<TItem, TKey> proposed)
    {
        var (result, edits) = (current, new List<FieldEdit>());
        foreach (var key in proposed.KeysTouchedSince(current))
        {
            var (before, after) = (current.Lookup(key), proposed.Lookup(key));
            if (before.HasValue && after.HasValue && EqualoneComparer.Exact<TItem>().Equals(before.Value, after.Value))
            {
                continue;
            }

            var oldName = before.HasValue ? names.Of(keyOf(before.Value)) : null;
            var oldBytes = oldName is null ? [] : _stored.GetValueOrDefault(oldName) ?? Guard.Write(codec, [before.Value]).Bytes;
            var (field, copy) = after.HasValue ? Store(after.Value) : default;
            if (oldName is not null && oldName != field.Name)
            {
                edits.Add(new(oldName, oldBytes, []));
                result = result.Remove(key);
            }

            if (after.HasValue)
            {
                edits.Add(new(field.Name, oldName == field.Name ? oldBytes : [], field.Bytes));
                result = result.AddOrUpdate(copy);
            }
        }

        edits.ForEach(edit => Guard.RequireWritable(edit.Name));
        return new(result, edits);
    }

    public override void Accept(IReadOnlyList<FieldEdit> edits)
    {
        foreach (var edit in edits)
        {
            _stored.Remove(edit.Name);
        }
    }

    protected override IEnumerable<Field> FieldsOf(CollectionSnapshot<TItem, TKey> value) => value.Items.Select(item => Store(item).Field);

    private (Field Field, TItem Copy) Store(TItem item)
    {
        var (key, (bytes, copy)) = (keyOf(item), Guard.Write(codec, [item]));
        var name = names.Of(key);
        return names.TryParse(name, out var parsed) && key.Equals(parsed) && IsItemOf(name, copy)
            ? (new(name, bytes), copy[0])
            : throw Guard.Refuse($"The key {key} does not come back from JSON, as {name} or from its item. Use a string, a number, a Guid, or a record of those that the item stores.");
    }

    private CollectionSnapshot<TItem, TKey> Put(CollectionSnapshot<TItem, TKey> all, Field field)
    {
        if (Guard.Read(codec, field) is not { Value: var items })
        {
            return all;
        }

        if (IsItemOf(field.Name, items))
        {
            return all.AddOrUpdate(items[0]);
        }

        Guard.Reject(field, "It must hold one item, with the key that its name gives.");
        return all;
    }

    private bool IsItemOf(string name, TItem[] items)
    {
        try
        {
            return items is [{ } item] && keyOf(item) is { } key && names.Of(key) == name;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // The app's key function has met an item that the app would not make, such as one with a null member.
            return false;
        }
    }

    private string[] Vanished(CollectionSnapshot<TItem, TKey> current, Reply whole) =>
        [.. current.Items.Select(item => names.Of(keyOf(item))).Concat(Guard.Protected).Except(whole.Fields.Select(field => field.Name))];
}
