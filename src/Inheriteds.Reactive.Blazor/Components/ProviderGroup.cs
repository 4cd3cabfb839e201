using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

/// <summary>Provides several providers as one change. They may depend on each other in any order.</summary>
public sealed class ProviderGroup : ChildScope
{
    /// <summary>Makes the providers. It is called once.</summary>
    [Parameter, EditorRequired]
    public Func<IEnumerable<InheritedObjectProvider>> Create { get; set; } = default!;

    /// <inheritdoc/>
    protected override void OnInitialized()
    {
        ArgumentNullException.ThrowIfNull(Create);
        Scope.AddRange([.. Create()]);
    }
}
