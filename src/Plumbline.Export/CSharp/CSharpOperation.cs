using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>An operation as a method of the client and of the server.</summary>
/// <param name="Operation">All else about it.</param>
/// <param name="Name">Without Async.</param>
/// <param name="Inputs">The required ones first.</param>
/// <param name="Replies">In the order written.</param>
/// <param name="Success">The body that the client returns; null where there is none.</param>
/// <param name="Result">The class that the server returns.</param>
internal sealed record CSharpOperation(Operation Operation, string Name, IReadOnlyList<CSharpInput> Inputs, IReadOnlyList<CSharpReply> Replies, CSharpType? Success, string Result)
{
    public void WriteDocs(CSharpCode code)
    {
        code.Doc(Operation.Source["summary"u8].AsString() is { } summary && !string.IsNullOrWhiteSpace(summary) ? summary : Operation.Name)
            .Doc(Operation.Source["description"u8].AsString(), "remarks");
        foreach (var input in Inputs)
        {
            code.Doc(input.Description, "param", $" name=\"{input.Name}\"");
        }
    }
}

/// <summary>An argument: a parameter, a request's body, or a response's header.</summary>
/// <param name="Name">Without the @ that a keyword needs.</param>
/// <param name="Type">Nullable where it is optional.</param>
/// <param name="IsRequired">Whether a caller must give it.</param>
/// <param name="Description">From the contract.</param>
/// <param name="Wire">The expression that tells the support code how it travels.</param>
internal sealed record CSharpInput(string Name, CSharpType Type, bool IsRequired, string? Description, string Wire)
{
    public string Use => CSharpNames.Escaped(Name);

    public string Declaration => $"{Type} {Use}";

    public string DeclarationWithDefault => IsRequired ? Declaration : $"{Declaration} = null";
}

internal sealed record CSharpReply(Response Response, CSharpBody? Body, IReadOnlyList<CSharpInput> Headers);

/// <param name="Type">What it holds.</param>
/// <param name="Wires">An expression for each media type that it may travel in, the preferred one first.</param>
internal sealed record CSharpBody(CSharpType Type, IReadOnlyList<string> Wires);
