using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Rendering;

namespace Inheriteds.Reactive.Blazor;

/// <summary>
/// Runs a component's markup, and the fragments that it gives to other components, wherever and whenever those render them.
/// A row may render before the list that is about to drop it. So markup that throws after its state has changed is left empty,
/// and runs again after the list's turn. If the component is still there, the exception then goes to Blazor.
/// </summary>
internal sealed class MarkupGuard(IView view, ReadSet reads) : Frames.IParameterRewriter
{
    private static readonly ConcurrentDictionary<Type, Func<MarkupGuard, Delegate, Delegate>?> TemplateGuards = new();

    // Guards nest, and none may forgive what another is trying for the second time.
    [ThreadStatic]
    private static int _runningRetries;

    private bool _hasMoved;
    private bool _isRetryDue;
    private bool _isRetry;
    private bool _hasReportedForm;

    public void Render(RenderTreeBuilder builder, RenderFragment markup)
    {
        (_isRetry, _isRetryDue) = (_isRetryDue, false);
        _hasMoved = reads.BeginRender() && !_isRetry;
        reads.IsRendering = true;
        try
        {
            Run(builder, markup);
        }
        finally
        {
            reads.IsRendering = false;
        }
    }

    /// <summary>The render and its child content are over.</summary>
    public void AfterRender() => _isRetry = false;

    /// <summary>Runs work once those who were told of the same change have rendered, unless that has removed the component.</summary>
    public void AfterOthers(Func<Task> work) => view.Post(async () =>
    {
        await view.Scope.WhenDelivered();
        await Task.Yield();
        view.Post(work);
    });

    object? Frames.IParameterRewriter.Rewrite(Type component, string name, object value)
    {
        // One that another component has guarded is guarded again: a view's content is written by its owner, and reads through both.
        if (value is Delegate function)
        {
            return function is RenderFragment fragment ? Guard(fragment) : TemplateGuards.GetOrAdd(function.GetType(), TemplateGuardOf)?.Invoke(this, function);
        }

        if (component == typeof(EditForm) && name == nameof(EditForm.Model) && _hasMoved && !_hasReportedForm && reads.IsState(value))
        {
            _hasReportedForm = true;
            var type = value.GetType().Name;
            view.Scope.ReportError(new InvalidOperationException(
                $"The Model of an EditForm is the store's {type}, which each edit replaces, so the form starts afresh and loses its focus and messages. " +
                $"Give it the EditContext of FormOf<{type}>() or DraftOf<{type}>() instead."));
        }

        return null;
    }

    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Reference types share their code, and a value type is left alone without dynamic code.")]
    private static Func<MarkupGuard, Delegate, Delegate>? TemplateGuardOf(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(RenderFragment<>)
        && (RuntimeFeature.IsDynamicCodeSupported || !type.GenericTypeArguments[0].IsValueType)
            ? typeof(MarkupGuard).GetMethod(nameof(GuardTemplate), BindingFlags.NonPublic | BindingFlags.Static)!
                .MakeGenericMethod(type.GenericTypeArguments).CreateDelegate<Func<MarkupGuard, Delegate, Delegate>>()
            : null;

    private static RenderFragment<T> GuardTemplate<T>(MarkupGuard guard, Delegate template) => new Template<T>(guard, (RenderFragment<T>)template).For;

    private RenderFragment Guard(RenderFragment fragment) => new Fragment(this, fragment).Render;

    private void Run(RenderTreeBuilder builder, RenderFragment markup)
    {
        var start = Frames.Count(builder);
        var retries = _isRetry ? 1 : 0;
        _runningRetries += retries;
        reads.EnterMarkup();
        try
        {
            markup(builder);
        }
        catch (Exception exception) when (exception is not NavigationException && _runningRetries == 0 && (_hasMoved || reads.HasMoved))
        {
            Frames.Blank(builder, start);
            QueueRetry();
        }
        finally
        {
            reads.ExitMarkup();
            _runningRetries -= retries;
        }

        Frames.RewriteParameters(builder, start, this);
    }

    private void QueueRetry()
    {
        if (!reads.IsOrphan)
        {
            reads.IsOrphan = true;
            AfterOthers(() =>
            {
                (reads.IsOrphan, _isRetryDue) = (false, true);
                view.Render();
                return Task.CompletedTask;
            });
        }
    }

    private sealed class Fragment(MarkupGuard guard, RenderFragment markup)
    {
        public void Render(RenderTreeBuilder builder) => guard.Run(builder, markup);
    }

    private sealed class Template<T>(MarkupGuard guard, RenderFragment<T> template)
    {
        public RenderFragment For(T value) => template(value) is { } fragment ? guard.Guard(fragment) : null!;
    }
}
