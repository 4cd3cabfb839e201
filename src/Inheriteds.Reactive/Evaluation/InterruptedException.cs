namespace Inheriteds.Reactive.Evaluation;

/// <summary>Gets out of a dependency function whose run is abandoned.</summary>
internal sealed class InterruptedException() : Exception("The store stopped this dependency function. Its result will not be used; let this exception pass.");
