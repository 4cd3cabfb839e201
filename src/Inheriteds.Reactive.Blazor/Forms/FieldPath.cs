using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;

namespace Inheriteds.Reactive.Blazor;

/// <summary>The way from a state to one of its fields, such as <c>Lines[2].Product.Name</c>.</summary>
[RequiresUnreferencedCode("It reads and sets members by reflection.")]
internal sealed class FieldPath
{
    private readonly List<PathStep> _steps = [];

    public FieldPath(LambdaExpression selector)
    {
        for (var node = selector.Body; node != selector.Parameters[0];)
        {
            (node, var step) = node switch
            {
                MemberExpression { Expression: { } owner, Member: var member } => (owner, new PathStep(member)),
                MethodCallExpression { Object: { } owner, Method: { Name: "get_Item" } getter, Arguments: [var index] } => (owner, new PathStep(getter, Evaluate(index))),
                BinaryExpression { NodeType: ExpressionType.ArrayIndex } item => (item.Left, new PathStep(null, Evaluate(item.Right))),
                UnaryExpression { NodeType: ExpressionType.Convert or ExpressionType.TypeAs, Method: null, Operand.Type.IsValueType: false } cast => (cast.Operand, (PathStep?)null),
                _ => throw new ArgumentException(
                    $"{selector} is not a way through members and indexes, as customer => customer.Address.City is. Bind the member itself, and convert its value in the input.", nameof(selector)),
            };
            if (step is not null)
            {
                _steps.Insert(0, step);
            }
        }

        Text = _steps.Aggregate("", static (path, step) => step.IsItem ? Item(path, step.Index) : Member(path, step.Member!.Name));
    }

    /// <summary>The path as validation names it.</summary>
    public string Text { get; }

    public static string Member(string path, string name) => path.Length == 0 ? name : $"{path}.{name}";

    public static string Item(string path, object? index) => string.Create(CultureInfo.InvariantCulture, $"{path}[{index}]");

    /// <summary>Throws unless every step can be copied with another value.</summary>
    public void RequireSettable()
    {
        if (_steps.Find(static step => !step.IsSettable) is { } step)
        {
            throw new ArgumentException(
                $"{Text} cannot be edited, as {step.Member!.DeclaringType!.Name} has no way to change {(step.IsItem ? "an item" : step.Member.Name)} in a copy. " +
                "Use init accessors and immutable collections, or pass Field a function that updates it.");
        }
    }

    /// <summary>The field's value, or null if something on the way to it is null.</summary>
    public object? Get(object state) => _steps.Aggregate((object?)state, static (owner, step) => owner is null ? null : step.Get(owner));

    /// <summary>A copy of the state with another value in the field. What is off the path is shared.</summary>
    public object With(object state, object? value) => With(state, value, depth: 0)!;

    private static object? Evaluate(Expression index) => index switch
    {
        ConstantExpression constant => constant.Value,
        MemberExpression { Expression: { } owner, Member: FieldInfo field } => field.GetValue(Evaluate(owner)),
        _ => Expression.Lambda<Func<object?>>(Expression.Convert(index, typeof(object))).Compile(preferInterpretation: true)(),
    };

    private object? With(object? owner, object? value, int depth)
    {
        if (depth == _steps.Count)
        {
            return value;
        }

        var step = _steps[depth];
        return owner is null
            ? throw new InvalidOperationException($"{Text} cannot be set, as something on the way to it is null. Give that a value before showing its fields.")
            : step.With(owner, With(depth + 1 < _steps.Count ? step.Get(owner) : null, value, depth + 1));
    }
}
