using System.Globalization;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Plumbline.Consumers;

/// <summary>Lowers Roslyn's syntax tree to ours. It uses no compilation and no visitor, so that the native build can drop the rest of the compiler.</summary>
internal sealed partial class CSharpParser
{
    private const string ErrorDirective = "CS1029";
    private const string TooDeep = "the code is nested too deeply";
    private const int MostOpenBrackets = 300;

    // Of code under #if, the branch for a current runtime is read.
    private static readonly CSharpParseOptions Options = new CSharpParseOptions(
        LanguageVersion.Preview,
        DocumentationMode.None,
        preprocessorSymbols: ["NET", "NETCOREAPP", "NETCOREAPP3_1_OR_GREATER", .. Enumerable.Range(5, 6).Select(version => $"NET{version}_0_OR_GREATER")])
        .WithFeatures([new("FileBasedProgram", "true")]);

    private readonly SourceFile _file;
    private string? _namespace;

    private CSharpParser(SourceFile file) => _file = file;

    /// <exception cref="SyntaxException">The file does not parse.</exception>
    public static ModuleSyntax Parse(SourceFile file)
    {
        RefuseDeepBrackets(file);
        var unit = SyntaxFactory.ParseCompilationUnit(file.Text, options: Options);
        if (unit.ContainsDiagnostics
            && unit.GetDiagnostics().Where(d => d.Severity == DiagnosticSeverity.Error && d.Id != ErrorDirective).MinBy(d => d.Location.SourceSpan.Start) is { } first)
        {
            throw new SyntaxException(first.GetMessage(CultureInfo.InvariantCulture).TrimEnd('.'), file.Locate(first.Location.SourceSpan.Start));
        }

        var parser = new CSharpParser(file);
        List<Syntax> body = [];
        parser.AddNamespace(unit.Usings, unit.Members, body);
        return new ModuleSyntax([.. body]) { Package = parser._namespace, End = file.Text.Length };
    }

    /// <summary>Roslyn guards its stack while it parses, but not while it looks ahead through brackets.</summary>
    private static void RefuseDeepBrackets(SourceFile file)
    {
        var (text, open) = (file.Text, 0);
        for (var i = 0; i < text.Length; i++)
        {
            open = text[i] switch { '(' or '[' or '{' or '<' => open + 1, ')' or ']' or '}' or '>' => Math.Max(open - 1, 0), ';' => 0, _ => open };
            if (open > MostOpenBrackets)
            {
                throw new SyntaxException(TooDeep, file.Locate(i));
            }
        }
    }

    private void AddNamespace(SyntaxList<UsingDirectiveSyntax> usings, SyntaxList<MemberDeclarationSyntax> members, List<Syntax> body)
    {
        foreach (var directive in usings)
        {
            var target = Type(directive.NamespaceOrType);
            body.Add(At<Syntax>(directive, directive.Alias is { } alias ? new AliasSyntax(alias.Name.Identifier.ValueText, target) : new ImportSyntax(target.Name, "*", null)));
        }

        foreach (var member in members)
        {
            if (member is BaseNamespaceDeclarationSyntax inner)
            {
                GuardDepth(inner);
                _namespace ??= Type(inner.Name).Name;
                AddNamespace(inner.Usings, inner.Members, body);
            }
            else
            {
                AddMember(member, body);
            }
        }
    }

    private void GuardDepth(SyntaxNode node)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new SyntaxException(TooDeep, _file.Locate(node.FullSpan.Start));
        }
    }

    private static T At<T>(SyntaxNode written, T node)
        where T : Syntax
    {
        var span = written.Span;
        (node.Start, node.End) = (span.Start, span.End);
        return node;
    }

    private static NameSyntax NameOf(SyntaxToken word) => new(word.ValueText) { Start = word.SpanStart, End = word.Span.End };

    private static TextSyntax KeyOf(SyntaxToken word) =>
        new(word.ValueText, word.Span.End - word.ValueText.Length) { Start = word.SpanStart, End = word.Span.End, IsBare = true };

    private static TResult[] Map<T, TResult>(IReadOnlyList<T> nodes, Func<T, TResult> lower)
    {
        var lowered = nodes.Count == 0 ? [] : new TResult[nodes.Count];
        for (var i = 0; i < lowered.Length; i++)
        {
            lowered[i] = lower(nodes[i]);
        }

        return lowered;
    }
}
