namespace Plumbline.Consumers;

/// <summary>What a change does to one place of a call.</summary>
/// <param name="Place">The consumer's own line.</param>
/// <param name="Effect">How badly.</param>
/// <param name="Reason">What the consumer does there, as a phrase to follow "which".</param>
internal sealed record Hit(Place Place, HitEffect Effect, string Reason);
