using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Plumbline;

/// <summary>
/// Reads JSON into a flat tree in one pass, without recursion. The source must be valid UTF-8. One parser serves every
/// line of a stream: each <see cref="Read"/> overwrites the document of the one before.
/// </summary>
internal sealed unsafe partial class JsonParser
{
    private const int NodesPerStep = 2;

    private readonly SourceText _source;
    private readonly Document _document;
    private readonly bool _allowComments;
    private ulong[] _outerNames = new ulong[16];
    private int _decodedLength;
    private byte* _origin;
    private byte* _end;

    /// <param name="source">The text; a streaming reader moves it from line to line.</param>
    /// <param name="allowComments">Whether comments and trailing commas pass, as they do in contracts and schemas.</param>
    public JsonParser(SourceText source, bool allowComments)
    {
        _source = source;
        _allowComments = allowComments;
        _document = new Document(source, GC.AllocateUninitializedArray<Node>(((source.End - source.Start) / 24) + 4), []);
    }

    /// <summary>The document that every <see cref="Read"/> fills.</summary>
    public Document Document => _document;

    public static Document Parse(SourceText source, bool allowComments) => new JsonParser(source, allowComments).Read();

    /// <summary>Reads the source's present text, which must be exactly one value.</summary>
    public Document Read()
    {
        _document.Forget();
        _decodedLength = 0;
        fixed (byte* origin = _source.Bytes)
        {
            _origin = origin;
            _end = origin + _source.End;
            if (ReadTree(origin, origin + _source.Start, _end))
            {
                DuplicateKeyRemover.Apply(_document);
            }
        }

        return _document;
    }

    // A state machine on gotos: the hottest loop in the product. An open container's Start holds its parent's index.
    private bool ReadTree(byte* origin, byte* at, byte* end)
    {
        var nodes = _document.Nodes;
        int count = 0, open = -1, depth = 0;
        var hasRepeats = false;

        // One bit per name in the open object; bit 0 records that two names met, and only then are names compared.
        ulong names = 0;

    Value:
        if (count + NodesPerStep > nodes.Length)
        {
            nodes = Grow();
        }

        var next = Peek(ref at, end);
        ref var node = ref nodes[count++];
        node.Offset = (int)(at - origin);
        if (next == '"')
        {
            at = ReadString(origin, at + 1, end, ref node);
        }
        else if ((next | 0x20) == '{')
        {
            if (depth == _outerNames.Length)
            {
                Deepen(at);
            }

            _outerNames[depth++] = names;
            names = 0;
            (node.Tag, node.Start, node.Length) = (next == '{' ? (uint)ValueKind.Object : (uint)ValueKind.Array, open, 0);
            open = count - 1;
            at++;
            if (Peek(ref at, end) == next + 2)
            {
                goto Close;
            }

            if (next == '{')
            {
                goto Name;
            }

            goto Value;
        }
        else
        {
            at = ReadLiteral(origin, at, end, ref node);
        }

    AfterValue:
        next = Peek(ref at, end);
        if (open < 0)
        {
            return at == end ? hasRepeats : throw Unexpected(at, "the end of the document");
        }

        nodes[open].Length++;
        var closer = nodes[open].Tag == (uint)ValueKind.Object ? '}' : ']';
        if (next == ',')
        {
            at++;
            if (Peek(ref at, end) != closer)
            {
                if (closer == ']')
                {
                    goto Value;
                }

                goto Name;
            }

            if (!_allowComments)
            {
                throw Error(at, $"a comma before '{closer}' is not allowed in strict JSON");
            }
        }
        else if (next != closer)
        {
            throw Unexpected(at, closer == '}' ? "',' or '}'" : "',' or ']'");
        }

    Close:
        at++;
        var closed = open;
        open = nodes[closed].Start;
        nodes[closed].Start = count;
        if ((names & 1) != 0 && !hasRepeats)
        {
            hasRepeats = DuplicateKeyRemover.HasRepeats(_document, closed);
        }

        names = _outerNames[--depth];
        goto AfterValue;

    Name:
        if (at == end || *at != '"')
        {
            throw Unexpected(at, "a property name in double quotes");
        }

        ref var name = ref nodes[count++];
        name.Offset = (int)(at - origin);
        at = ReadString(origin, at + 1, end, ref name);
        var hash = NameHash.Of(name.Tag == (uint)ValueKind.String ? new ReadOnlySpan<byte>(origin + name.Start, name.Length) : _document.TextOf(name));
        name.Tag |= hash << Node.HashShift;
        var bit = 2UL << (int)((hash * 63) >> 24);
        names |= bit | ((names & bit) != 0 ? 1UL : 0);
        if (Peek(ref at, end) != ':')
        {
            throw Unexpected(at, "':'");
        }

        at++;
        goto Value;
    }

    /// <summary>Moves past white space and gives the byte there, or 0 at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Peek(ref byte* at, byte* end)
    {
        if (at + 1 < end)
        {
            at += *at == ' ' ? 1 : 0;
            if (*at > ' ' && *at != '/')
            {
                return *at;
            }
        }

        at = SkipSpace(at, end);
        return at < end ? *at : 0;
    }

    private byte* SkipSpace(byte* at, byte* end)
    {
        while (at < end)
        {
            if (*at == ' ' && at + 16 <= end)
            {
                at += BitOperations.TrailingZeroCount(~Vector128.Equals(Vector128.Load(at), Vector128.Create((byte)' ')).ExtractMostSignificantBits());
            }
            else if (*at is (byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t')
            {
                at++;
            }
            else if (*at == '/' && at + 1 < end && at[1] is (byte)'/' or (byte)'*')
            {
                at = SkipComment(at, end);
            }
            else
            {
                break;
            }
        }

        return at;
    }

    private byte* SkipComment(byte* at, byte* end)
    {
        if (!_allowComments)
        {
            throw Error(at, "comments are not allowed in strict JSON");
        }

        var rest = new ReadOnlySpan<byte>(at + 2, (int)(end - at - 2));
        if (at[1] == '/')
        {
            return rest.IndexOfAny((byte)'\n', (byte)'\r') is var length and >= 0 ? at + 2 + length : end;
        }

        return rest.IndexOf("*/"u8) is var close and >= 0 ? at + 4 + close : throw Error(at, "this comment is never closed");
    }

    private Node[] Grow()
    {
        var grown = GC.AllocateUninitializedArray<Node>((_document.Nodes.Length * 2) + NodesPerStep);
        _document.Nodes.CopyTo(grown, 0);
        return _document.Nodes = grown;
    }

    private void Deepen(byte* at)
    {
        if (_outerNames.Length == Limits.Depth)
        {
            throw LimitErrors.TooDeep(Locate(at));
        }

        Array.Resize(ref _outerNames, Math.Min(_outerNames.Length * 4, Limits.Depth));
    }

    private SourceLocation Locate(byte* at) => _source.Locate((int)(at - _origin));

    private SyntaxException Error(byte* at, string cause) => new(cause, Locate(at));

    private SyntaxException Unexpected(byte* at, string expected)
    {
        System.Text.Rune.DecodeFromUtf8(new ReadOnlySpan<byte>(at, (int)(_end - at)), out var rune, out _);
        var found = at == _end ? "the end of the text" : rune.Value is > ' ' and < 0x7F ? $"'{rune}'" : $"U+{rune.Value:X4}";
        return Error(at, $"expected {expected}, found {found}");
    }
}
