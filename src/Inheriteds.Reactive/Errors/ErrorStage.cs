namespace Inheriteds.Reactive;

/// <summary>The kind of code that an <see cref="InheritedError"/> came from.</summary>
public enum ErrorStage
{
    /// <summary>A dependency function or an expression, or the check of its result. The dependent kept its last good value.</summary>
    Dependency,

    /// <summary>An outside observable or notifier that a dependency reads.</summary>
    Source,

    /// <summary>A subscriber, a listener, a change callback, or a selector whose error nobody handled.</summary>
    Subscriber,

    /// <summary>A comparer that was only asked to save a notification. The values counted as different. Or an <c>Equals</c> that made a write look like no change.</summary>
    Comparer,

    /// <summary>Code that ran because something was disposed or cancelled.</summary>
    Disposal,

    /// <summary>An add-on, such as persistence or tracing.</summary>
    Extension,
}
