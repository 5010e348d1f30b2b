using Plumbline.Schema;

namespace Plumbline.Consumers;

internal sealed partial class JavaScriptParser
{
    /// <summary>Reads an element and stops on its last token, because what follows may be text and not code.</summary>
    private Syntax Element()
    {
        GuardDepth();
        var start = Advance().Start;
        Syntax? tag = Is(">") ? null : NameOf(MarkupName());
        while (tag is not null && Accept("."))
        {
            tag = Finish(new MemberSyntax(tag, ExpectWord().Text), start + 1);
        }

        var typeArguments = Is("<") ? TypeArguments() : [];
        List<EntrySyntax> attributes = [];
        while (!Is(">") && !Is("/"))
        {
            attributes.Add(Attribute());
        }

        var childrenStart = Token.End;
        var children = Accept("/") ? [] : Children(start);
        var end = Is(">") ? Token.End : throw Unexpected(">");
        if (tag is null || (tag is NameSyntax { Name: var name } && !char.IsUpper(name[0])))
        {
            return new OpaqueSyntax([.. attributes.Select(attribute => attribute.Value), .. children]) { Start = start, End = end };
        }

        if (children.Count > 0)
        {
            var value = children is [var only] ? only : Finish(new ListSyntax([.. children]), childrenStart);
            attributes.Add(Finish(new EntrySyntax(Finish(new TextSyntax("children", childrenStart), childrenStart), value), childrenStart));
        }

        return new CallSyntax(tag, [Finish(new ObjectSyntax([.. attributes]), start)]) { TypeArguments = typeArguments, Start = start, End = end };
    }

    private Token MarkupName()
    {
        var word = Token.Kind == TokenKind.Word ? Token : throw Unexpected("a name");
        while (CharAt() is '-' or ':' || ContinuesWord(CharAt()))
        {
            Position++;
        }

        word = Position == word.End ? word : word with { Text = Intern(word.Start, Position), End = Position };
        ResumeAt(word.End);
        return word;
    }

    private EntrySyntax Attribute()
    {
        var start = Token.Start;
        if (Accept("{"))
        {
            var spread = Item();
            Expect("}");
            return Finish(new EntrySyntax(null, spread), start);
        }

        var key = TextOf(MarkupName());
        return Finish(new EntrySyntax(key, Is("=") ? AttributeValue() : Finish(new ConstantSyntax(Kinds.Boolean, "true"), start)), start);
    }

    private Syntax AttributeValue()
    {
        // A string here has no escapes, and may span lines.
        SkipSpaceAndComments();
        var start = Position;
        if (CharAt() is '"' or '\'')
        {
            var close = Source.IndexOf(CharAt(), start + 1);
            ResumeAt(close >= 0 ? close + 1 : throw Error("this string is never closed", start));
            return Finish(new TextSyntax(Source[(start + 1)..close], start + 1), start);
        }

        Advance();
        if (!Accept("{"))
        {
            return Is("<") ? AtAngle() : throw Unexpected("an attribute's value");
        }

        var value = Expression();
        Expect("}");
        return value;
    }

    private List<Syntax> Children(int start)
    {
        List<Syntax> children = [];
        while (true)
        {
            var text = Source.AsSpan(Token.End).IndexOfAny('<', '{');
            ResumeAt(text >= 0 ? Token.End + text : throw Error("this element is never closed", start));
            if (Accept("{"))
            {
                children.AddRange(Is("}") ? [] : [Is("...") ? Item() : Expression()]);
                _ = Is("}") ? Token : throw Unexpected("}");
            }
            else if (!Peek().Is("/"))
            {
                children.Add(Element());
            }
            else
            {
                ResumeAt(Source.IndexOf('>', Token.End) is var close and >= 0 ? close : Source.Length);
                return children;
            }
        }
    }
}
