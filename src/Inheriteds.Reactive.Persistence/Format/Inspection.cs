using System.Collections;
using System.Text.Json;

namespace Inheriteds.Reactive.Persistence;

/// <summary>
/// One pass over stored JSON, beside the type and the initial value, before the serializer reads it. It finds what the serializer would
/// pass over in silence, and notes the edits that make the text fit. It builds no tree, so a value that fits costs no memory.
/// </summary>
internal sealed class Inspection
{
    private readonly ReadOnlyMemory<byte> _json;
    private readonly MissingMembers _missing;
    private readonly HashSet<Shape> _templated;
    private readonly List<string> _path = ["value"];

    public Inspection(ReadOnlyMemory<byte> json, MissingMembers missing, HashSet<Shape> templated)
    {
        (_json, _missing, _templated) = (json, missing, templated);
        (Edits, Templates) = (new(json), new(json, Warnings));
    }

    public JsonEdits Edits { get; }

    public Templates Templates { get; }

    /// <summary>Places name members, never a key or a value, which may be a secret.</summary>
    public HashSet<string> Dropped { get; } = [];

    public HashSet<string> Warnings { get; } = [];

    private string Path => string.Concat(_path);

    public Inspection Run(Shape? root, object initial)
    {
        var reader = JsonText.ReaderOf(_json.Span);
        reader.Read();
        Visit(ref reader, root, initial, isInitial: true, "");
        return this;
    }

    private static int IndexOf(ref Utf8JsonReader reader, Member[] members, int expected)
    {
        if (expected < members.Length && reader.ValueTextEquals(members[expected].Utf8Name))
        {
            return expected;
        }

        for (var index = 0; index < members.Length; index++)
        {
            if (reader.ValueTextEquals(members[index].Utf8Name))
            {
                return index;
            }
        }

        return IndexOf(reader.GetString()!, members);
    }

    private static int IndexOf(string name, Member[] members) => Array.FindIndex(members, member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    // "like" stands in this place in the initial value, and lends its comparers. It lends missing members too, unless the way to it
    // led through a collection or a polymorphic type, where it is another item.
    private void Visit(ref Utf8JsonReader reader, Shape? shape, object? like, bool isInitial, string step)
    {
        if (shape is null || reader.TokenType is not (JsonTokenType.StartObject or JsonTokenType.StartArray))
        {
            reader.Skip();
            return;
        }

        _path.Add(step);
        if (shape.IsObject && reader.TokenType == JsonTokenType.StartObject)
        {
            VisitObject(ref reader, shape, like, isInitial && like is not null && shape.Derived.Length == 0);
        }
        else if (shape.Item is not null && (shape.Key is not null || reader.TokenType == JsonTokenType.StartArray))
        {
            VisitCollection(ref reader, shape, like);
        }
        else
        {
            reader.Skip();
        }

        _path.RemoveAt(_path.Count - 1);
    }

    private void VisitCollection(ref Utf8JsonReader reader, Shape shape, object? like)
    {
        if (like is not null && _templated.Contains(shape))
        {
            Templates.Add((int)reader.TokenStartIndex, like, Path);
        }

        var lends = _templated.Count > 0 && shape.Item!.HoldsKeyed;
        var first = lends ? Entries.Of(like).FirstOrDefault().Value : null;
        while (reader.Read() && reader.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject))
        {
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                var namesake = lends && like is IDictionary map && reader.GetString() is { } key && map.Contains(key) ? map[key] : null;
                reader.Read();
                Visit(ref reader, shape.Item, namesake ?? first, isInitial: false, "[]");
            }
            else if (shape.Key is not null && reader.TokenType == JsonTokenType.StartObject)
            {
                while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
                {
                    var isKey = EntryReader.IsAt(ref reader, EntryReader.Key);
                    reader.Read();
                    Visit(ref reader, isKey ? shape.Key : shape.Item, isKey ? null : first, isInitial: false, isKey ? "[].Key" : "[]");
                }
            }
            else
            {
                Visit(ref reader, shape.Item, first, isInitial: false, "[]");
            }
        }
    }

    private void VisitObject(ref Utf8JsonReader reader, Shape shape, object? like, bool isInitial)
    {
        var (start, firstEdit) = ((int)reader.TokenStartIndex, Edits.Count);
        var discriminator = Discriminator.Find(reader, shape, _json.Span);
        if (discriminator is { Moved: { } moved } misplaced)
        {
            Edits.Remove(misplaced.Start, misplaced.End);
            Edits.Insert(start + 1, moved + ",");
        }

        shape = discriminator?.Shape ?? shape;
        var lends = _templated.Count > 0 && shape.HoldsKeyed;
        like = shape.Type.IsInstanceOfType(like) ? like : lends ? shape.Sample : null;

        var members = shape.Members;
        var seen = members.Length <= 256 ? stackalloc bool[members.Length] : new bool[members.Length];
        var (index, end, isEmpty) = (-1, start + 1, true);
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            if (reader.TokenStartIndex == discriminator?.Start)
            {
                reader.Skip();
                (end, isEmpty) = discriminator.Value.Moved is null ? ((int)reader.BytesConsumed, false) : (end, isEmpty);
                continue;
            }

            if (shape.Contract.Options.ReferenceHandler is not null && reader.ValueTextEquals("$ref"u8))
            {
                seen.Fill(true);
            }

            index = IndexOf(ref reader, members, index + 1);
            if (index < 0 || members[index].Property.IsExtensionData)
            {
                VisitUnknown(ref reader, shape);
            }
            else
            {
                var member = seen[index] ? throw Twice(members[index], reader.GetString()) : members[index];
                seen[index] = true;
                reader.Read();
                if (reader.TokenType == JsonTokenType.Null && member.IsNeverNull)
                {
                    WarnOfNull(member);
                }

                var isNested = member.Shape is { } nested && ((isInitial && nested.IsObject) || (lends && nested.HoldsKeyed));
                Visit(ref reader, member.Shape, isNested ? member.ValueIn(like) : null, isInitial, member.Step);
            }

            (end, isEmpty) = ((int)reader.BytesConsumed, false);
        }

        List<Member>? missing = null;
        for (index = 0; index < members.Length; index++)
        {
            if (!seen[index] && members[index].IsAlwaysWritten && (isInitial || MissingMembers.Matters(members[index])))
            {
                (missing ??= []).Add(members[index]);
            }
        }

        if (missing is not null)
        {
            var source = isInitial ? like : _missing.DefaultsFor(shape, Edits.Apply(start, (int)reader.BytesConsumed, firstEdit));
            foreach (var text in Supply(missing, shape, source, isInitial))
            {
                Edits.Insert(end, isEmpty ? text + "," : "," + text);
            }
        }
    }

    private void VisitUnknown(ref Utf8JsonReader reader, Shape shape)
    {
        var name = reader.GetString();
        reader.Read();
        var isKept = Array.Exists(shape.Members, member => member.Property.IsExtensionData) || (name is "$id" or "$ref" && shape.Contract.Options.ReferenceHandler is not null);
        if (!isKept && reader.TokenType != JsonTokenType.Null)
        {
            Dropped.Add($"{Path}.{name}");
        }

        reader.Skip();
    }

    private IEnumerable<string> Supply(List<Member> missing, Shape shape, object? source, bool isInitial)
    {
        if (source is null)
        {
            Warnings.UnionWith(missing.Select(member => $"{Path}{member.Step} is not stored, and its default could not be found. Give it a value in a migration."));
            return [];
        }

        missing.FindAll(member => !isInitial && member.IsNeverNull && member.ValueIn(source) is null).ForEach(WarnOfNull);
        var supplied = missing.FindAll(member => isInitial || member.LosesItsDefault);
        return supplied.Count > 0 ? _missing.TextOf(supplied, shape, source) : [];
    }

    private void WarnOfNull(Member member) => Warnings.Add($"{Path}{member.Step} is null, though its type is not nullable. Give it a value in a migration, or declare it nullable.");

    private UnusableException Twice(Member member, string? name) => new(Fault.Misfit, $"Its {Path} has both \"{member.Name}\" and \"{name}\". Remove one.");
}
