using System.Globalization;
using Plumbline.Schema;

namespace Plumbline.Consumers;

internal sealed partial class JavaScriptParser
{
    private const int Relational = 8;

    private static readonly Operators Angles = new("<= << <<= >= >> >>= >>> >>>=");

    private Syntax Expression()
    {
        var start = Token.Start;
        var first = Assignment();
        return Is(",") ? LastOf(Sequence(first), start) : first;
    }

    private Syntax[] Sequence(Syntax first)
    {
        List<Syntax> items = [first];
        while (Accept(","))
        {
            items.Add(Assignment());
        }

        return [.. items];
    }

    /// <summary>The comma operator, as the last item of a list. Compilers write <c>(0, f)()</c> for a plain call.</summary>
    private Syntax LastOf(Syntax[] items, int start) => items is [_] or [ConstantSyntax, _] ? items[^1]
        : Finish(new IndexSyntax(Finish(new ListSyntax(items), start), Finish(new ConstantSyntax(Kinds.Integer, (items.Length - 1).ToString(CultureInfo.InvariantCulture)), start)), start);

    private Syntax Assignment(bool beforeColon = false)
    {
        _beforeColon = beforeColon;
        var start = Token.Start;
        var left = Binary(0);
        if (Token.Kind != TokenKind.Punctuation || left == _bareArrow)
        {
            return left;
        }

        // In (a?: T) and (a?) the question mark belongs to a parameter.
        if (Is("?") && Peek() is not { Kind: TokenKind.Punctuation, Text: ":" or "," or ")" })
        {
            Advance();
            var whenTrue = Assignment(beforeColon: true);
            Expect(":");
            return Finish(new ConditionalSyntax(left, whenTrue, Assignment(beforeColon)), start);
        }

        var text = Operator();
        if (text[^1] != '=')
        {
            return left;
        }

        ResumeAt(Token.Start + text.Length);
        var value = Assignment(beforeColon);
        return Finish(text is "=" or "+=" or "-=" or "*=" or "/=" or "%=" or "&&=" or "||=" or "??="
            ? new AssignSyntax(left, value, text == "=" ? null : text[..^1])
            : new AssignSyntax(left, Finish(new OpaqueSyntax(value), start)), start);
    }

    private string Operator() => Token.Kind == TokenKind.Text ? "" : Token.Text is "<" or ">" ? Angles.Match(Source.AsSpan(Token.Start)) : Token.Text;

    private static int PrecedenceOf(string text) => text switch
    {
        "??" => 1,
        "||" => 2,
        "&&" => 3,
        "|" => 4,
        "^" => 5,
        "&" => 6,
        "==" or "!=" or "===" or "!==" => 7,
        "<" or ">" or "<=" or ">=" or "in" or "instanceof" or "as" or "satisfies" => Relational,
        "<<" or ">>" or ">>>" => 9,
        "+" or "-" => 10,
        "*" or "/" or "%" => 11,
        "**" => 12,
        _ => 0,
    };

    private Syntax Binary(int above)
    {
        var start = Token.Start;
        var left = Unary();
        while (left != _bareArrow && Operator() is var text && PrecedenceOf(text) is var precedence && precedence > above)
        {
            if (text is "as" or "satisfies")
            {
                if (Token.StartsLine)
                {
                    break;
                }

                Advance();
                var type = Type();
                left = text == "as" ? Cast(left, type, start) : left;
                continue;
            }

            ResumeAt(Token.Start + text.Length);
            var right = Binary(precedence);
            left = Finish<Syntax>(text switch
            {
                "instanceof" => new TypeTestSyntax(left, DottedName(right) is { } name ? Finish(new TypeSyntax(name), right.Start) : null, null),
                "|" or "^" or "&" or "<<" or ">>" or ">>>" or "**" => new OpaqueSyntax(left, right),
                _ => new BinarySyntax(text switch { "===" => "==", "!==" => "!=", _ => text }, left, right),
            }, start);
        }

        return left;
    }

    private Syntax Cast(Syntax operand, TypeSyntax type, int start) => type.Name == "const" ? operand : Finish(new CastSyntax(operand, type), start);

    private Syntax Unary()
    {
        GuardDepth();
        var start = Token.Start;
        switch (Token.Kind == TokenKind.Text ? "" : Token.Text)
        {
            case "!" or "-" or "typeof" or "delete":
            case "await" when StartsOperand(Peek()):
                return Finish(new UnarySyntax(Advance().Text, Unary()), start);
            case "+" or "~" or "void":
                var isVoid = Advance().Text == "void";
                var operand = Unary();
                return Finish<Syntax>(isVoid && operand is ConstantSyntax ? new ConstantSyntax(Kinds.Null, "null") : new OpaqueSyntax(operand), start);
            case "++" or "--":
                var step = Advance();
                return Step(Unary(), step, start);
            case "yield" when Peek() is var next && !next.StartsLine && (StartsOperand(next) || next.Is("*")):
                Advance();
                var (isEach, yielded) = (Accept("*"), Assignment(_beforeColon));
                var item = Finish(new NameSyntax("yielded item"), start);
                return Finish<Syntax>(_yieldAwaits ? new UnarySyntax("await", yielded)
                    : isEach ? new ForEachSyntax(null, item, yielded, Finish(new JumpSyntax(Jump.Yield, item), start)) : new JumpSyntax(Jump.Yield, yielded), start);
        }

        var value = Postfix(Primary(), start);
        return !Token.StartsLine && (Is("++") || Is("--")) ? Step(value, Advance(), start) : value;
    }

    private AssignSyntax Step(Syntax target, Token step, int start) =>
        Finish(new AssignSyntax(target, new ConstantSyntax(Kinds.Integer, "1") { Start = step.Start, End = step.End }, step.Text == "++" ? "+" : "-"), start);

    private static bool StartsOperand(Token token) => token.Kind switch
    {
        TokenKind.Punctuation => token.Text is "(" or "[" or "{" or "`" or "!" or "~" or "+" or "-" or "++" or "--" or "/" or "<" or "@",
        TokenKind.Word => token.Text is not ("in" or "instanceof"),
        _ => token.Kind != TokenKind.End,
    };
}
