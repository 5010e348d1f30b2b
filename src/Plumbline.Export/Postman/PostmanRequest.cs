using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>One request of a collection: its method, URL, headers and body. Optional parameters are there, but disabled.</summary>
internal sealed class PostmanRequest
{
    private readonly SampleRequest _sample;
    private readonly PostmanUrl _url;
    private readonly PostmanBody? _body;
    private readonly List<PostmanField> _headers = [];

    public PostmanRequest(ExportJob job, Samples samples, SampleRequest sample, string baseUrl, IReadOnlyList<(SampleCredential Credential, string Text)> credentials)
    {
        (_sample, _body) = (sample, sample.Body is null ? null : new PostmanBody(sample.Body));
        _url = new PostmanUrl(sample, baseUrl, In(ParameterLocation.Query).Select(key => new PostmanField(Escaping.Query.Escape(key.Credential.Name) ?? "", key.Text)));
        AddHeader("Accept", sample.Accept);
        AddHeader("Content-Type", _body?.ContentType);

        // Postman's own value may not be among those that the contract lists.
        AddHeader("Accept-Encoding", sample.Operation.Parameters.Where(parameter => parameter.Is("Accept-Encoding", ParameterLocation.Header) && parameter.Shape.Values is not null)
            .Select(parameter => samples.Of(parameter).Text).FirstOrDefault());
        _headers.AddRange(Parameters(ParameterLocation.Header).Select(header => PostmanField.Of(header, header.Parameter.Name, header.Text)));
        _headers.AddRange(In(ParameterLocation.Header).Select(key => new PostmanField(key.Credential.Name, key.Text)));

        // Postman joins the Cookie headers that are enabled.
        _headers.AddRange(Parameters(ParameterLocation.Cookie).Select(cookie => PostmanField.Of(cookie, "Cookie", cookie.Text)));
        _headers.AddRange(In(ParameterLocation.Cookie).Select(key => new PostmanField("Cookie", $"{key.Credential.Name}={key.Text}")));

        IEnumerable<(SampleCredential Credential, string Text)> In(ParameterLocation location) => credentials.Where(key => key.Credential.In == location);

        IEnumerable<SampleParameter> Parameters(ParameterLocation location) =>
            sample.Parameters.Where(parameter => parameter.Parameter.In == location).Select(parameter => WithoutVariable(job, samples, parameter));
    }

    /// <param name="json">Within the request's object.</param>
    /// <param name="isDescribed">False for the copy in a saved response, which has only what is sent.</param>
    public void Write(JsonLayout json, bool isDescribed)
    {
        json.Add("method", PostmanText.Escaped(_sample.Operation.Method));
        PostmanField.Write(json, "header", _headers, isDescribed);
        _url.Write(json, isDescribed);
        _body?.Write(json, isDescribed);
    }

    // A header has no escapes, so another value must do.
    private static SampleParameter WithoutVariable(ExportJob job, Samples samples, SampleParameter sample)
    {
        sample = PostmanText.HasVariable(sample.Text) ? samples.Suiting(sample, value => !PostmanText.HasVariable(value.ToString())) : sample;
        if (PostmanText.HasVariable(sample.Text))
        {
            job.Warn($"Postman would read the value of the {sample.Parameter.Label} as a variable, so its first brace is written as %7B", sample.Parameter.Source);
        }

        return sample with { Text = PostmanText.Escaped(sample.Text) };
    }

    private void AddHeader(string name, string? text) => _headers.AddRange(text is null ? [] : [new PostmanField(name, PostmanText.Escaped(text))]);
}

/// <summary>A row of a request's headers, query, path variables or form.</summary>
internal sealed record PostmanField(string Key, string? Text, string? Description = null, bool IsDisabled = false)
{
    public static PostmanField Of(SampleParameter sample, string key, string text) => new(
        key, text, $"{(sample.Parameter.Deprecated ? "Deprecated. " : "")}{sample.Parameter.Source["description"].AsString()}".Trim(), !sample.IsSent);

    public static void Write(JsonLayout json, string name, IEnumerable<PostmanField> fields, bool isDescribed)
    {
        json.StartArray(name);
        foreach (var field in fields.Where(field => isDescribed || !field.IsDisabled))
        {
            json.StartObject().Add("key", field.Key).Add("value", field.Text is null ? Value.Null : Value.Of(field.Text))
                .Add("description", isDescribed ? PostmanText.Shown(field.Description) : null).Add("disabled", field.IsDisabled ? Value.True : default).End();
        }

        json.End();
    }
}
