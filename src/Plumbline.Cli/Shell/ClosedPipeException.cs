namespace Plumbline.Cli;

/// <summary>The reader of stdout has had enough. That is no fault.</summary>
internal sealed class ClosedPipeException : IOException;
