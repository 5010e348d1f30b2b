using CsCheck;

namespace Plumbline.Tests;

/// <summary>Well-formed JSON texts, in every spelling that the grammar allows.</summary>
internal static class RandomJson
{
    private static readonly Gen<string> Space = Gen.OneOf("", "", "", " ", "\n", "\r\n", "\t", new string(' ', 19));

    private static readonly Gen<string> Content = Gen
        .OneOf("a", "b", "name", "sixteen letters!", "é", "日本", "😀", " ", "/", "~", "\\n", "\\\"", "\\\\", "\\/", "\\u0061", "\\u0000", "\\uD83D\\uDE00")
        .Array[0, 5].Select(string.Concat);

    public static Gen<string> Number { get; } = Gen.Select(
        Gen.OneOf("", "-"),
        Gen.OneOf(Gen.Const("0"), Gen.Select(Gen.Char['1', '9'], Digits(0), (first, rest) => first + rest)),
        Gen.OneOf(Gen.Const(""), Digits(1).Select(digits => "." + digits)),
        Gen.OneOf(Gen.Const(""), Gen.Select(Gen.OneOf("e", "E+", "e-", "e0"), Gen.Int[0, 45], (sign, digits) => sign + digits)),
        string.Concat);

    public static Gen<string> Text { get; } = Nested(3);

    private static Gen<string> Digits(int least) => Gen.OneOf(Gen.String[Gen.Char["0001259"], least, 3], Gen.String[Gen.Char["0123456789"], least, 42]);

    private static Gen<string> Nested(int depth)
    {
        var scalar = Gen.OneOf(Gen.OneOf("null", "true", "false"), Number, Content.Select(text => $"\"{text}\""));
        if (depth == 0)
        {
            return scalar;
        }

        var child = Gen.Select(Space, Nested(depth - 1), Space, string.Concat);
        var array = child.Array[0, 4].Select(items => $"[{string.Join(',', items)}]");
        var members = Gen.Select(Space, Content, child, (space, name, value) => $"{space}\"{name}\"{space}:{value}").Array[0, 5];
        return Gen.OneOf(scalar, array, members.Select(all => $"{{{string.Join(',', all)}}}"));
    }
}
