namespace Plumbline.Monitor;

/// <summary>Reads a watched file, and judges its content.</summary>
internal sealed class FileProbe(string path, IContentJudge judge, ProbeContext context) : Probe(context)
{
    private readonly string _fullPath = Path.GetFullPath(path);

    public override string Target => path;

    protected override async Task<Attempt> TryAsync(StoredBaseline? baseline, CancellationToken cancellation)
    {
        var start = Context.Clock.GetTimestamp();
        Content content;
        try
        {
            content = await ReadAsync(_fullPath, cancellation).ConfigureAwait(false);
        }
        catch (PlumblineException error)
        {
            return Finish(new Attempt(Context.Grading.Grade([Failure(CheckRules.NoResponse, error.Cause)])), null, finding => finding);
        }

        var latency = Context.Clock.GetElapsedTime(start);
        var fetched = new Fetched(content, () => new UriBuilder(Uri.UriSchemeFile, "") { Path = _fullPath }.Uri, url => ReadAsync(url.LocalPath, cancellation));
        return Finish(await judge.JudgeAsync(fetched, baseline, cancellation).ConfigureAwait(false) with { Latency = latency }, content, finding => finding);
    }

    private static Task<Content> ReadAsync(string file, CancellationToken cancellation)
    {
        var type = FormatDetection.FromExtension(file) switch
        {
            DocumentFormat.Json => "application/json",
            DocumentFormat.JsonLines => "application/jsonl",
            DocumentFormat.Yaml => "application/yaml",
            DocumentFormat.Xml => "application/xml",
            _ => null,
        };

        // A file on a share that has gone away may never answer.
        return Task.Run(() => new Content(Input.From(file).ReadBytes(cancellation), type, null), cancellation).WaitAsync(TimeSpan.FromMinutes(1), cancellation);
    }
}
