namespace Plumbline.Consumers;

internal static class Parsers
{
    /// <exception cref="SyntaxException">The file does not parse.</exception>
    public static ModuleSyntax Parse(SourceFile file) => file.Language switch
    {
        Language.Java => new JavaParser(file).Parse(),
        Language.Go => new GoParser(file).ParseModule(),
        Language.CSharp => CSharpParser.Parse(file),
        Language.Python => new PythonParser(file).ParseModule(),
        Language.JavaScript => JavaScriptParser.Parse(file),
        _ => throw new SyntaxException("its language is not read", file.Locate(0)),
    };
}
