namespace Plumbline.Pact;

/// <summary>A pact that is to be verified.</summary>
/// <param name="File">Its content.</param>
/// <param name="Origin">Tells it from another pact of the same pair: its file, or the broker's name for it.</param>
internal sealed record LoadedPact(PactFile File, string Origin)
{
    /// <summary>Whether it came from the run's broker, so that its links may be followed.</summary>
    public bool IsFromBroker { get; init; }

    /// <summary>The broker's <c>verificationProperties</c>, or undefined.</summary>
    public Value Properties { get; init; }

    public bool IsPending => Properties["pending"].IsTrue || Properties["wip"].IsTrue;

    public string Pair => $"{File.Consumer} → {File.Provider}";

    /// <summary>What the broker wants shown at a moment, such as <c>before_verification</c>.</summary>
    public IEnumerable<string> Notices(string moment) =>
        Properties["notices"].Items.Where(notice => notice["when"].AsString() == moment).Select(notice => notice["text"].AsString()).OfType<string>();
}
