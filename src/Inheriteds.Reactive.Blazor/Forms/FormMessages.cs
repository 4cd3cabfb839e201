using Microsoft.AspNetCore.Components.Forms;

namespace Inheriteds.Reactive.Blazor;

/// <summary>Shows a form's errors as Blazor does: a field's once it has been edited, and all of them once the form has been submitted.</summary>
internal sealed class FormMessages
{
    private readonly EditContext _context;
    private readonly ValidationMessageStore _store;
    private readonly Dictionary<string, object> _fields;
    private readonly Func<List<(string Path, string Message)>> _validate;
    private readonly HashSet<string> _edited = [];
    private List<(FieldIdentifier Field, string Message)> _shown = [];
    private bool _isSubmitted;

    public FormMessages(EditContext context, Dictionary<string, object> fields, Func<List<(string Path, string Message)>> validate)
    {
        (_context, _store, _fields, _validate) = (context, new(context), fields, validate);
        context.OnValidationRequested += (_, _) =>
        {
            _isSubmitted = true;
            Refresh();
        };
    }

    public bool IsShowing => _isSubmitted || _edited.Count > 0;

    public void Show(string path)
    {
        _edited.Add(path);
        Refresh();
    }

    public void Reset()
    {
        _edited.Clear();
        _isSubmitted = false;
        _context.MarkAsUnmodified();
        Refresh();
    }

    public void Refresh()
    {
        List<(FieldIdentifier Field, string Message)> errors = IsShowing
            ? [.. _validate().Where(error => _isSubmitted || _edited.Contains(error.Path)).Select(error => (FieldAt(error.Path), error.Message))]
            : [];
        if (!errors.SequenceEqual(_shown))
        {
            _shown = errors;
            _store.Clear();
            errors.ForEach(error => _store.Add(error.Field, error.Message));
            _context.NotifyValidationStateChanged();
        }
    }

    // An error of something that has no input is the form's own, which a ValidationSummary shows.
    private FieldIdentifier FieldAt(string path) =>
        _fields.TryGetValue(path, out var field) ? new(field, nameof(FieldBinding<>.Value)) : _context.Field(path);
}
