using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.RenderTree;

namespace Inheriteds.Reactive.Blazor;

// The frames are public, but Blazor may change them. This file alone touches them, and the tests run every line of it.
#pragma warning disable BL0006

/// <summary>Changes what markup has just written to a builder.</summary>
internal static class Frames
{
    [ThreadStatic]
    private static RenderTreeBuilder? _scratch;

    /// <summary>Gives the value to pass in place of a component's parameter, or null to leave it.</summary>
    public interface IParameterRewriter
    {
        object? Rewrite(Type component, string name, object value);
    }

    public static int Count(RenderTreeBuilder builder) => builder.GetFrames().Count;

    /// <summary>Offers each parameter of the components that were written from <paramref name="start"/> on.</summary>
    public static void RewriteParameters(RenderTreeBuilder builder, int start, IParameterRewriter rewriter)
    {
        var frames = builder.GetFrames();
        Type? component = null;
        for (var index = start; index < frames.Count; index++)
        {
            ref var frame = ref frames.Array[index];
            if (frame.FrameType != RenderTreeFrameType.Attribute)
            {
                component = frame.FrameType == RenderTreeFrameType.Component ? frame.ComponentType : null;
            }
            else if (component is not null && frame.AttributeValue is { } value && rewriter.Rewrite(component, frame.AttributeName, value) is { } rewritten)
            {
                var scratch = _scratch ??= new();
                scratch.OpenComponent<Anchor>(0);
                scratch.AddComponentParameter(frame.Sequence, frame.AttributeName, rewritten);
                frame = TakeLast(scratch);
            }
        }
    }

    /// <summary>Takes back what was written from <paramref name="start"/> on. A builder cannot be cut short, so it becomes empty text.</summary>
    public static void Blank(RenderTreeBuilder builder, int start)
    {
        // What is still open has no length yet.
        for (var index = Count(builder) - 1; index >= start; index--)
        {
            switch (builder.GetFrames().Array[index])
            {
                case { FrameType: RenderTreeFrameType.Element, ElementSubtreeLength: 0 }:
                    builder.CloseElement();
                    break;
                case { FrameType: RenderTreeFrameType.Component, ComponentSubtreeLength: 0 }:
                    builder.CloseComponent();
                    break;
                case { FrameType: RenderTreeFrameType.Region, RegionSubtreeLength: 0 }:
                    builder.CloseRegion();
                    break;
            }
        }

        var scratch = _scratch ??= new();
        scratch.AddContent(0, "");
        var frames = builder.GetFrames();
        frames.Array.AsSpan(start..frames.Count).Fill(TakeLast(scratch));
    }

    private static RenderTreeFrame TakeLast(RenderTreeBuilder scratch)
    {
        var frames = scratch.GetFrames();
        var last = frames.Array[frames.Count - 1];
        scratch.Clear();
        return last;
    }
}
