using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>A method of a client class, whose way of sending a request can be copied for another operation.</summary>
/// <param name="Code">The file.</param>
/// <param name="Owner">The class.</param>
/// <param name="Method">The method.</param>
/// <param name="Call">The call in it that sends, or that calls what sends.</param>
/// <param name="Url">The part of the call that gives the URL.</param>
/// <param name="Base">The text of a template for what comes before the operation's path, and for its first slash.</param>
/// <param name="Request">What it sends.</param>
/// <param name="Operation">What it reaches.</param>
internal sealed record ModelMethod(Code Code, ClassSyntax Owner, FunctionSyntax Method, CallSyntax Call, Syntax Url, string Base, ApiCall Request, Operation Operation)
{
    private bool IsDirect => Request.Site.File == Code.File && Request.Site.End == Call.End;

    private FunctionSyntax? Wrapper => Owner.Members.Concat(Code.Tree.Body).OfType<FunctionSyntax>()
        .FirstOrDefault(function => function.Name == ((Call.Callee as MemberSyntax)?.Name ?? (Call.Callee as NameSyntax)?.Name));

    /// <summary>Whether the call takes a URL and then the options of fetch.</summary>
    private bool TakesOptions => Request.Library == "fetch" && (IsDirect || Wrapper is { Parameters: [_, { Type.Name: "RequestInit" }] });

    private string ContentType => "'Content-Type': 'application/json'".Replace('\'', Code.Layout.Quote);

    /// <summary>Whether the call gives a <c>Response</c> of fetch.</summary>
    public bool GivesResponse => Request.Library == "fetch" && (IsDirect || Method.Descendants().Any(node => node is CallSyntax { Callee: MemberSyntax { Name: "json" } } or TypeSyntax { Name: "Response" }));

    /// <summary>Whether the call gives a reply of axios, which has the body as <c>data</c>.</summary>
    public bool GivesData => Request.Library == "axios" && (IsDirect || (Method.Descendants().Any(node => node is MemberSyntax { Name: "data" } or EntrySyntax { Key: TextSyntax { Value: "data" } })
        && !Request.Reads.Exists(read => read.Name.Text == "data")));

    public static ModelMethod? Of(Code code, Place path, ApiCall request, Operation operation)
    {
        var around = code.Tree.Around<TextSyntax>(path);
        var owner = around.FindIndex(node => node is ClassSyntax);
        if (owner < 0 || around[..owner].FindLast(node => node is FunctionSyntax) is not FunctionSyntax method || method.Traits.HasFlag(Traits.Constructor)
            || request.Callers.Append(request.Site).FirstOrDefault(new Place(code.File, method).Contains) is not { Exists: true } site
            || code.Tree.Around<CallSyntax>(site) is not [CallSyntax call, ..])
        {
            return null;
        }

        var top = around.FindIndex(node => node is not (TextSyntax or TemplateSyntax or BinarySyntax { Operator: "+" })) - 1;
        var url = call.Descendants().Contains(around[top]) ? around[top]
            : around[top + 1] is VariableSyntax { Target: NameSyntax variable } ? call.Arguments.OfType<NameSyntax>().FirstOrDefault(name => name.Name == variable.Name) : null;
        var parts = Parts(around[top]).TakeWhile(part => part != around[0]).ToList();
        var written = ((TextSyntax)around[0]).Value.Split('?')[0];
        var head = operation.Path.Split('{')[0].TrimStart('/');
        return url is null || head.Length == 0 || !written.EndsWith(head, StringComparison.Ordinal) || parts.Exists(part => UsesLocals(part, method, [])) ? null
            : new ModelMethod(
                code,
                (ClassSyntax)around[owner],
                method,
                call,
                url,
                string.Concat(parts.Select(part => part is TextSyntax text ? Spelling.Escape(text.Value) : $"${{{code.TextOf(part)}}}")) + Spelling.Escape(written[..^head.Length]),
                request,
                operation);
    }

    /// <summary>The call, changed to reach another operation. Null where that would be a guess.</summary>
    public string? CallFor(string method, string url, bool hasBody, string resultType)
    {
        if (Verb(method, hasBody) is not { } verb || Body(hasBody) is not { } body)
        {
            return null;
        }

        List<Edit> edits = [Code.Replace(Url, url), .. body, .. Call.TypeArguments.Take(1).Select(type => Code.Replace(type, resultType)), .. verb];
        var keepsQuery = Request.Query.Fields.Any(field => new Place(Code.File, Call).Contains(field.Name.Place) && !Covers(edits, field.Name.Place.Start));
        return keepsQuery || Call.TypeArguments.Length > 1 || UsesLocals(Call, Method, edits) || edits.Exists(edit => edits.Exists(other => other != edit && edit.Start < other.End && other.Start < edit.End)) ? null
            : Edit.Apply(edits, Code.File.Text, Call.Start, Call.End).ReplaceLineEndings("\n").Replace("\n" + Code.Layout.IndentAt(Call.Start), "\n", StringComparison.Ordinal);
    }

    private Edit[]? Verb(string method, bool hasBody)
    {
        var (quote, lower) = (Code.Layout.Quote, method.ToLowerInvariant());
        return method == Operation.Method ? []
            : Call.Descendants().OfType<TextSyntax>().FirstOrDefault(text => !text.IsBare && text.Value.Equals(Operation.Method, StringComparison.OrdinalIgnoreCase)) is { } word
                ? [Code.Replace(word, $"{quote}{(word.Value == Operation.Method ? method : lower)}{quote}")]
            : Call.Callee is MemberSyntax member && member.Name.Equals(Operation.Method, StringComparison.OrdinalIgnoreCase)
                && (IsDirect ? Call.Arguments.Length == (Request.Body is null ? 1 : 2) && (!hasBody || method is "POST" or "PUT" or "PATCH")
                    : member.Target is NameSyntax { Name: "this" } && hasBody == Request.Body is not null
                        && Owner.Members.Any(other => other is FunctionSyntax function && function.Name == lower && function.Parameters.Length == Call.Arguments.Length))
                ? [new Edit(Code.File, member.End - member.Name.Length, member.End, lower)]
            : TakesOptions && Call.Arguments is [var only] ? [Code.Insert(only.End, $", {{ method: {quote}{method}{quote}{(hasBody ? JsonOptions(null) : "")} }}")]
            : TakesOptions && Call.Arguments is [_, ObjectSyntax { Entries: [var first, ..] }] ? [Code.Insert(first.Start, $"method: {quote}{method}{quote}, ")]
            : null;
    }

    private string JsonOptions(EntrySyntax? headers) => $"{(headers is null ? $", headers: {{ {ContentType} }}" : "")}, body: JSON.stringify(body)";

    /// <summary>A body for a call that has none.</summary>
    private Edit[]? NewBody()
    {
        if (TakesOptions && Call.Arguments is [_, ObjectSyntax { Entries: [.., var last] entries }])
        {
            var headers = Array.Find(entries, entry => entry.Key is TextSyntax { Value: "headers" });
            var added = Code.Insert(last.End, JsonOptions(headers));
            return headers is null || Code.TextOf(headers).Contains("content-type", StringComparison.OrdinalIgnoreCase) ? [added]
                : [Code.Replace(headers, $"headers: {{ ...{Code.TextOf(headers.Value)}, {ContentType} }}"), added];
        }

        return TakesOptions ? Call.Arguments is [_] && Operation.Method == "GET" ? [] : null
            : (IsDirect ? Call is { Callee: MemberSyntax, Arguments: [var only] } && only == Url : Wrapper?.Parameters.ElementAtOrDefault(Call.Arguments.Length)?.Target is NameSyntax { Name: "body" or "data" or "payload" })
                ? [Code.Insert(Call.Arguments[^1].End, ", body")] : null;
    }

    private Edit[]? Body(bool isWanted)
    {
        if (Request.Body is null || Request.BodyIsForm)
        {
            return Request.BodyIsForm ? null : isWanted ? NewBody() : [];
        }

        var siblings = Call.Arguments.OfType<ObjectSyntax>().Select(Syntax[] (options) => [.. options.Entries]).FirstOrDefault(entries => entries.Any(IsBody)) ?? Call.Arguments;
        var index = siblings == Call.Arguments ? Array.IndexOf(siblings, Url) + 1 : Array.FindIndex(siblings, IsBody);
        if (index == 0 || index == siblings.Length)
        {
            return null;
        }

        var holder = siblings[index];
        var value = holder is EntrySyntax entry ? entry.Value : holder;
        var canGo = holder is EntrySyntax || (index == siblings.Length - 1
            && (IsDirect || Owner.Descendants().OfType<CallSyntax>().Any(other => other.Arguments.Length == index && Code.TextOf(other.Callee) == Code.TextOf(Call.Callee))));
        return !isWanted ? [canGo ? new Edit(Code.File, siblings[index - 1].End, holder.End, "") : Code.Replace(value, "{}")]
            : holder is EntrySyntax { IsShorthand: true, Key: TextSyntax key } ? TakesOptions ? [Code.Replace(holder, "body: JSON.stringify(body)")] : [Code.Replace(holder, $"{key.Value}: body")]
            : [Code.Replace(value is CallSyntax { Callee: MemberSyntax { Name: "stringify" }, Arguments: [var inner, ..] } ? inner : value, "body")];

        static bool IsBody(Syntax node) => node is EntrySyntax { Key: TextSyntax { Value: "body" or "data" or "json" } };
    }

    private static IEnumerable<Syntax> Parts(Syntax url) => url is TemplateSyntax or BinarySyntax { Operator: "+" } ? url.Children().SelectMany(Parts) : [url];

    private static bool Covers(List<Edit> edits, int offset) => edits.Exists(edit => edit.Start <= offset && offset < edit.End);

    private static bool UsesLocals(Syntax part, FunctionSyntax method, List<Edit> except)
    {
        var locals = method.Descendants().Select(node => node switch { ParameterSyntax parameter => parameter.Target, VariableSyntax variable => variable.Target, _ => null })
            .OfType<Syntax>().SelectMany(target => target.Descendants()).OfType<NameSyntax>().Select(name => name.Name).ToHashSet();
        return part.Descendants().OfType<NameSyntax>().Any(name => locals.Contains(name.Name) && !Covers(except, name.Start));
    }
}
