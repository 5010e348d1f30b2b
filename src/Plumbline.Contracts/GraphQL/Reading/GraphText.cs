using System.Text;
using System.Text.RegularExpressions;
using GraphQLParser;
using GraphQLParser.AST;
using GraphQLParser.Exceptions;

namespace Plumbline.Contracts;

/// <summary>Text in the GraphQL language. It is parsed here, and its nodes are located. For one thread.</summary>
internal sealed partial class GraphText(SourceText source)
{
    // Nesting is limited before the parser starts, in levels that a user can count.
    private static readonly ParserOptions Options = new() { Ignore = IgnoreOptions.Comments, MaxDepth = int.MaxValue };

    private readonly OffsetMap _offsets = new(source);
    private readonly string _text = Encoding.UTF8.GetString(source.Span);

    public SourceText Source { get; } = source;

    /// <summary>The text in a JSON string, all of whose places are that string's.</summary>
    public static GraphText Within(Value holder) => new(new SourceText(holder.Document.Name, Encoding.UTF8.GetBytes(holder.GetString())) { Holder = holder });

    /// <summary>Whether a text that no extension marks as JSON, YAML or XML is GraphQL, by its name or by how it starts.</summary>
    public static bool Recognises(SourceText source)
    {
        var rest = source.Span.TrimStart(" \t\r\n,"u8);
        while (rest is [(byte)'#', ..])
        {
            rest = rest.IndexOfAny("\r\n"u8) is >= 0 and var end ? rest[end..].TrimStart(" \t\r\n,"u8) : [];
        }

        var start = Encoding.UTF8.GetString(rest[..Math.Min(rest.Length, 4096)]);
        return Path.GetExtension(source.Name.Split('?')[0]).ToLowerInvariant() is ".graphql" or ".graphqls" or ".gql" or ".gqls"
            ? !JsonStart().IsMatch(start)
            : DefinitionStart().IsMatch(start) || SelectionStart().IsMatch(start);
    }

    /// <exception cref="PlumblineException">The text is not well-formed, or is nested too deeply.</exception>
    public T Parse<T>()
        where T : ASTNode
    {
        var prepared = GraphPrescan.Prepare(_text, index => Source.Locate(_offsets.OffsetOf(index)));
        try
        {
            var node = Parser.Parse<T>(prepared, Options);
            return node is GraphQLDocument { Definitions.Count: 0 } ? throw DocumentReader.Empty(Source.Name) : node;
        }
        catch (GraphQLParserException fault)
        {
            var cause = EndOfText().Replace(fault.Description.Split("; for more information")[0].TrimEnd('.'), "the end of the text")
                .Replace("Unexpected the end", "Unexpected end", StringComparison.Ordinal);
            throw new SyntaxException(char.ToLowerInvariant(cause[0]) + cause[1..], Source.Locate(_offsets.OffsetOf(IndexOf(fault.Location))), fault);
        }
    }

    public int OffsetOf(ASTNode node) => _offsets.OffsetOf(node.Location.Start);

    public SourceLocation Locate(ASTNode node) => Source.Locate(OffsetOf(node));

    /// <summary>A node as it is written.</summary>
    public string Slice(ASTNode node) => _text[node.Location.Start..node.Location.End];

    // The parser's name for that token, and not a part of the user's text that it quotes.
    [GeneratedRegex("(?<=(^Unexpected|, found) )EOF$", RegexOptions.ExplicitCapture)]
    private static partial Regex EndOfText();

    [GeneratedRegex("""^(\{\s*"|\[)""")]
    private static partial Regex JsonStart();

    [GeneratedRegex(""""
        ^("""|("([^"\\\r\n]|\\.)*"\s*)?((extend\s+)?((type|interface|union|enum|input|scalar)\s+\w+(?![ \t]*:)\b|schema\s*[{@])|directive\s*@
        |(query|mutation|subscription)(\s+\w+)?\s*[{(@]|fragment\s+\w+\s+on\s))
        """", RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex DefinitionStart();

    // A colon after the first name would also suit a flow mapping of YAML.
    [GeneratedRegex(@"^\{\s*(\.\.\.|(\w+\s*:\s*)?[A-Za-z_]\w*\s*[({@]|[A-Za-z_]\w*(?![\w\-.$/]|\s*:))", RegexOptions.ExplicitCapture)]
    private static partial Regex SelectionStart();

    private int IndexOf(Location place)
    {
        var index = 0;
        for (var line = 1; line < place.Line && _text.AsSpan(index).IndexOfAny('\r', '\n') is >= 0 and var length; line++)
        {
            index += length + (_text.AsSpan(index + length).StartsWith("\r\n") ? 2 : 1);
        }

        return Math.Min(index + place.Column - 1, _text.Length);
    }
}
