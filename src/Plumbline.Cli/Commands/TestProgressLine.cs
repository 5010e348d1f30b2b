using Plumbline.Testing;

namespace Plumbline.Cli;

/// <summary>Shows a run's progress as one line of a terminal, rewritten in place.</summary>
internal sealed class TestProgressLine(TextWriter terminal, TimeProvider time) : IProgress<TestProgress>, IDisposable
{
    private const string Erase = "\r\e[K";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private readonly Lock _turn = new();
    private long? _shownAt;
    private bool _isOver;

    public void Report(TestProgress value)
    {
        lock (_turn)
        {
            if (_isOver || (_shownAt is { } last && time.GetElapsedTime(last) < Pause))
            {
                return;
            }

            _shownAt = time.GetTimestamp();
            var phase = value.Phase == Phases.None ? "saved failures" : value.Phase.ToString().ToLowerInvariant();

            // The cursor goes back to the start, so that a line of a hook's log takes this one's place.
            Show($"{Erase}{phase} {value.Done}/{value.Total}  requests: {value.Requests}  findings: {value.Findings}\r");
        }
    }

    public void Dispose()
    {
        lock (_turn)
        {
            _isOver = true;
            if (_shownAt is not null)
            {
                Show(Erase);
            }
        }
    }

    private void Show(string text)
    {
        terminal.Write(text);
        terminal.Flush();
    }
}
