using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>A collection's variables: one for each server in use, and an empty one for each secret.</summary>
internal sealed class PostmanVariables
{
    private readonly BaseUrls _urls;
    private readonly OrderedDictionary<string, string> _nameOfUrl = [];
    private readonly OrderedDictionary<string, string> _secrets = [];

    public PostmanVariables(ExportJob job)
    {
        _urls = new BaseUrls(job);

        // Some contracts name their server only on each path.
        var servers = job.Contract.Operations is [var first, ..] && job.Contract.Operations.All(operation => operation.Servers != job.Contract.Servers)
            ? first.Servers
            : job.Contract.Servers;
        BaseUrl = _urls.Of(servers)[0].Absolute;
        _nameOfUrl[BaseUrl] = "baseUrl";
    }

    public string BaseUrl { get; }

    /// <summary>A reference to <c>baseUrl</c>, or to another variable where the operation is not served there.</summary>
    public string BaseUrlOf(Operation operation)
    {
        var urls = _urls.Of(operation.Servers).Select(url => url.Absolute).ToList();
        var chosen = urls.Contains(BaseUrl) ? BaseUrl : urls[0];
        _nameOfUrl.TryAdd(chosen, $"baseUrl{_nameOfUrl.Count + 1}");
        return PostmanText.Variable(_nameOfUrl[chosen]);
    }

    /// <summary>A reference to a variable that the user fills in.</summary>
    public string Secret(string name, string description)
    {
        _secrets.TryAdd(name, description);
        return PostmanText.Variable(name);
    }

    public void Write(JsonLayout json)
    {
        json.StartArray("variable");
        foreach (var (url, name) in _nameOfUrl)
        {
            json.StartObject().Add("key", name).Add("value", PostmanText.Escaped(url)).Add("type", "string").End();
        }

        foreach (var (name, description) in _secrets)
        {
            json.StartObject().Add("key", name).Add("value", "").Add("type", "string").Add("description", PostmanText.Shown(description)).End();
        }

        json.End();
    }
}
