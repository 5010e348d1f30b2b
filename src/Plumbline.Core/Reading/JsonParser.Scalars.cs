using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Plumbline;

internal sealed unsafe partial class JsonParser
{
    /// <summary>The first quote, backslash or control character from here on, or the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte* SkipPlainText(byte* at, byte* end)
    {
        for (; at + 16 <= end; at += 16)
        {
            var block = Vector128.Load(at);
            var stops = Vector128.Equals(block, Vector128.Create((byte)'"'))
                | Vector128.Equals(block, Vector128.Create((byte)'\\'))
                | Vector128.Equals(block & Vector128.Create((byte)0xE0), Vector128<byte>.Zero);
            if (stops.ExtractMostSignificantBits() is var mask and not 0)
            {
                return at + BitOperations.TrailingZeroCount(mask);
            }
        }

        while (at < end && *at is not ((byte)'"' or (byte)'\\' or < 0x20))
        {
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* ReadString(byte* origin, byte* content, byte* end, ref Node node)
    {
        var stop = SkipPlainText(content, end);
        if (stop == end || *stop != '"')
        {
            return ReadEscapedString(content, ref node);
        }

        (node.Tag, node.Start, node.Length) = ((uint)ValueKind.String, (int)(content - origin), (int)(stop - content));
        return stop + 1;
    }

    private byte* ReadEscapedString(byte* content, ref Node node)
    {
        var start = _decodedLength;
        for (var at = content; ;)
        {
            var stop = SkipPlainText(at, _end);
            var run = new ReadOnlySpan<byte>(at, (int)(stop - at));
            var room = ReserveDecoded(run.Length + 4);
            run.CopyTo(room);
            _decodedLength += run.Length;
            if (stop == _end || *stop is (byte)'\n' or (byte)'\r')
            {
                throw Error(content - 1, "this string is not closed on its line");
            }

            if (*stop == '"')
            {
                (node.Tag, node.Start, node.Length) = ((uint)ValueKind.String | Node.DecodedFlag, start, _decodedLength - start);
                return stop + 1;
            }

            if (*stop != '\\')
            {
                throw Error(stop, $"the control character U+{*stop:X4} must be escaped in a string");
            }

            at = stop;
            _decodedLength += Utf8Text.EncodeCodePoint(ReadEscape(ref at), room[run.Length..]);
        }
    }

    private int ReadEscape(ref byte* at)
    {
        if (TryReadUnit(at, out var unit))
        {
            at += 6;
            if (!char.IsHighSurrogate(unit) || !TryReadUnit(at, out var low) || !char.IsLowSurrogate(low))
            {
                return unit;
            }

            at += 6;
            return char.ConvertToUtf32(unit, low);
        }

        var known = at + 1 < _end ? "\"\\/bfnrt"u8.IndexOf(at[1]) : -1;
        if (known < 0)
        {
            throw Error(at, "this is not a JSON escape; write a backslash as \\\\");
        }

        at += 2;
        return "\"\\/\b\f\n\r\t"[known];
    }

    private bool TryReadUnit(byte* at, out char unit)
    {
        ushort parsed = 0;
        var found = at + 6 <= _end && at[0] == '\\' && at[1] == 'u' && char.IsAsciiHexDigit((char)at[5])
            && ushort.TryParse(new ReadOnlySpan<byte>(at + 2, 4), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out parsed);
        unit = (char)parsed;
        return found;
    }

    private Span<byte> ReserveDecoded(int bytes)
    {
        var decoded = _document.Decoded;
        if (decoded.Length - _decodedLength < bytes)
        {
            Array.Resize(ref decoded, Math.Max(decoded.Length * 2, _decodedLength + bytes));
            _document.Decoded = decoded;
        }

        return decoded.AsSpan(_decodedLength);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* ReadLiteral(byte* origin, byte* at, byte* end, ref Node node)
    {
        var rest = new ReadOnlySpan<byte>(at, (int)(end - at));
        (node.Start, node.Length) = (0, 0);
        if (rest.StartsWith("true"u8))
        {
            node.Tag = (uint)ValueKind.Boolean | Node.TrueFlag;
            return at + 4;
        }

        if (rest.StartsWith("false"u8))
        {
            node.Tag = (uint)ValueKind.Boolean;
            return at + 5;
        }

        if (rest.StartsWith("null"u8))
        {
            node.Tag = (uint)ValueKind.Null;
            return at + 4;
        }

        return ReadNumber(origin, at, end, ref node);
    }

    private byte* ReadNumber(byte* origin, byte* start, byte* end, ref Node node)
    {
        var whole = start < end && *start == '-' ? start + 1 : start;
        var at = SkipDigits(whole, end, whole == start ? "a value" : "a digit");
        if (*whole == '0' && at > whole + 1)
        {
            throw Error(whole, "a number must not start with a zero");
        }

        var wholeEnd = at;
        if (at < end && *at == '.')
        {
            at = SkipDigits(at + 1, end, "a digit");
        }

        var exponentDigits = 0;
        if (at < end && (*at | 0x20) == 'e')
        {
            var exponent = at + 1 < end && at[1] is (byte)'+' or (byte)'-' ? at + 2 : at + 1;
            at = SkipDigits(exponent, end, "a digit");
            exponentDigits = new ReadOnlySpan<byte>(exponent, (int)(at - exponent)).TrimStart((byte)'0').Length;
        }

        if (at - start > Limits.NumberLength || exponentDigits > Limits.ExponentDigits)
        {
            throw LimitErrors.NumberTooLong(Locate(start));
        }

        (node.Tag, node.Start, node.Length) = ((uint)ValueKind.Number | (at == wholeEnd ? Node.PlainIntegerFlag : 0), (int)(start - origin), (int)(at - start));
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* SkipDigits(byte* start, byte* end, string expected)
    {
        var at = start;
        while (at < end && char.IsAsciiDigit((char)*at))
        {
            at++;
        }

        return at > start ? at : throw Unexpected(at, expected);
    }
}
