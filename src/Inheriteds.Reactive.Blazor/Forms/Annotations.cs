using System.Collections;
using System.Collections.Concurrent;
using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Inheriteds.Reactive.Blazor;

/// <summary>
/// Validates a state by its data annotations. Unlike <see cref="Validator"/>, it goes into nested objects and collections,
/// and sees the attributes on a positional record's parameters.
/// </summary>
[RequiresUnreferencedCode("It finds members and attributes by reflection.")]
internal sealed class Annotations(IServiceProvider? services)
{
    private static readonly ConcurrentDictionary<Type, Rule[]> RulesByType = new();

    private readonly HashSet<object> _enclosing = new(ReferenceEqualityComparer.Instance);
    private readonly List<(string Path, string Message)> _errors = [];

    public static List<(string Path, string Message)> Validate(object state, IServiceProvider? services)
    {
        var walk = new Annotations(services);
        walk.Visit(state, "");
        return walk._errors;
    }

    private static Rule[] RulesOf(Type type)
    {
        var parameters = type.GetConstructors().SelectMany(constructor => constructor.GetParameters());
        for (var ancestor = type.BaseType; ancestor is not null; ancestor = ancestor.BaseType)
        {
            parameters = parameters.Concat(ancestor.GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).SelectMany(constructor => constructor.GetParameters()));
        }

        var byName = parameters.ToLookup(parameter => parameter.Name, StringComparer.OrdinalIgnoreCase);
        return [.. type.GetProperties(BindingFlags.Instance | BindingFlags.Public)
            .Where(property => property.GetMethod is { IsPublic: true } && property.GetIndexParameters().Length == 0)
            .Select(property => new Rule(
                property,
                [.. Attribute.GetCustomAttributes(property).Concat(byName[property.Name].SelectMany(parameter => parameter.GetCustomAttributes())).Distinct()],
                IsStored: property.CanWrite || byName.Contains(property.Name)))
            .Where(rule => rule.IsStored || rule.Checks.Length > 0)];
    }

    private static bool IsTheFrameworks(Type type) => type.IsPrimitive || type.IsEnum || $"{type.Namespace}.".StartsWith("System.", StringComparison.Ordinal);

    private void Visit(object? value, string path)
    {
        if (value is null or string || !_enclosing.Add(value))
        {
            return;
        }

        VisitItems(value, path);
        if (!IsTheFrameworks(value.GetType()))
        {
            VisitMembers(value, path);
        }

        _enclosing.Remove(value);
    }

    private void VisitItems(object value, string path)
    {
        if (value is IDictionary dictionary)
        {
            foreach (DictionaryEntry entry in dictionary)
            {
                Visit(entry.Value, FieldPath.Item(path, entry.Key));
            }
        }

        // A default ImmutableArray cannot be enumerated, and an array of numbers has nothing to find.
        else if (value is IEnumerable items && value.GetType() is var type && type.GetElementType() is not { IsPrimitive: true }
            && !(type.IsValueType && value.Equals(Activator.CreateInstance(type))))
        {
            var index = 0;
            foreach (var item in items)
            {
                Visit(item, FieldPath.Item(path, index++));
            }
        }
    }

    private void VisitMembers(object owner, string path)
    {
        var results = new List<ValidationResult>();
        var isValid = true;
        foreach (var rule in RulesByType.GetOrAdd(owner.GetType(), RulesOf))
        {
            var (value, memberPath) = (rule.Property.GetValue(owner), FieldPath.Member(path, rule.Property.Name));
            if (rule.Checks.Length > 0)
            {
                var context = new ValidationContext(owner, services, null) { MemberName = rule.Property.Name, DisplayName = rule.DisplayName };
                isValid &= Validator.TryValidateValue(value!, context, results, rule.Checks);
                _errors.AddRange(results.Select(result => (memberPath, result.ErrorMessage ?? "")));
                results.Clear();
            }

            // A computed member may make a new object each time, without end.
            if (rule.IsStored)
            {
                Visit(value, memberPath);
            }
        }

        // As in Validator, the rules of the whole may count on valid members.
        if (isValid)
        {
            var context = new ValidationContext(owner, services, null);
            if (Validator.TryValidateValue(owner, context, results, owner.GetType().GetCustomAttributes<ValidationAttribute>()) && owner is IValidatableObject whole)
            {
                results.AddRange(whole.Validate(context).Where(result => result != ValidationResult.Success));
            }

            _errors.AddRange(
                from result in results
                from memberPath in result.MemberNames.Select(name => FieldPath.Member(path, name)).DefaultIfEmpty(path)
                select (memberPath, result.ErrorMessage ?? ""));
        }
    }

    private sealed record Rule(PropertyInfo Property, Attribute[] Attributes, bool IsStored)
    {
        public ValidationAttribute[] Checks { get; } = [.. Attributes.OfType<ValidationAttribute>()];

        public string DisplayName => Attributes.OfType<DisplayAttribute>().FirstOrDefault()?.GetName() ?? Property.Name;
    }
}
