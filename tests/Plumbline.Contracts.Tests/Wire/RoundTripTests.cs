using CsCheck;
using static Plumbline.Contracts.Tests.WireSamples;

namespace Plumbline.Contracts.Tests;

/// <summary>Whatever is given a wire form comes back as the same value, and even the strictest style gives some awkward values one.</summary>
public sealed class RoundTripTests
{
    private const int Runs = 300;

    private static readonly Gen<Value> Text = AnyOf("a", "b", "c", "Z", "7", "true", " ", ",", ".", ";", "=", "&", "+", "%", "%41", "|", "/", "?", "#", "[", "]", "\"", "<", "\\", "é", "🔥", "\r\n", "\t")
        .Array[0, 3].Select(parts => Value.Of(string.Concat(parts)));

    private static readonly Gen<Value> Number = Gen.Select(Gen.Int[-999, 999], AnyOf("", ".50", "e+3"), (whole, rest) => Value.Parse($"{whole}{rest}"));

    private static readonly (string Schema, Gen<Value> Values)[] Flat =
    [
        ("{type: string}", Text),
        ("{type: number}", Number),
        ("{type: array, items: {type: string}}", Text.Array[0, 3].Select(Value.ArrayOf)),
        ("{type: object, additionalProperties: {type: number}}", Gen.Select(Text, Number).Array[0, 3].Select(pairs => Value.ObjectOf(pairs.Select(pair => (pair.Item1.GetString(), pair.Item2))))),
    ];

    [Theory]
    [InlineData("path", "simple")]
    [InlineData("path", "label")]
    [InlineData("path", "matrix")]
    [InlineData("query", "form")]
    [InlineData("query", "spaceDelimited")]
    [InlineData("query", "pipeDelimited")]
    [InlineData("query", "deepObject")]
    [InlineData("header", "simple")]
    [InlineData("cookie", "form")]
    [InlineData("cookie", "cookie")]
    public void Parameters_come_back(string place, string style)
    {
        foreach (var (schema, values) in style == "deepObject" ? Flat[^1..] : Flat)
        {
            foreach (var flags in (string[])["explode: false", "explode: true", "allowReserved: true"])
            {
                var parameter = Parameter($"in: {place}, style: {style}, {flags}, schema: {schema}");
                AssertComesBack(values, value => WireTrip.Carry(value, parameter, parameter));
            }
        }
    }

    [Theory]
    [InlineData("application/json")]
    [InlineData("application/yaml")]
    [InlineData("application/xml")]
    [InlineData("application/x-www-form-urlencoded")]
    [InlineData("multipart/form-data")]
    public void Bodies_come_back(string mediaType)
    {
        var entry = Body(mediaType, """
            schema: {type: object, properties: {
             id: {type: string, xml: {attribute: true}}, cone: {type: number}, tags: {type: array, items: {type: string}},
             size: {type: object, properties: {note: {type: string}}}}}
            """);
        var values = Gen.Select(Text, Number, Text.Array[1, 3], Text, (id, cone, tags, note) =>
            Value.ObjectOf([("id", id), ("cone", cone), ("tags", Value.ArrayOf(tags)), ("size", Value.ObjectOf([("note", note)]))]));

        AssertComesBack(values, value => WireTrip.Carry(value, entry, entry));
    }

    [Fact]
    public void Any_bytes_come_back_from_a_file_part()
    {
        var entry = Body("multipart/form-data", "schema: {properties: {file: {type: string, format: binary}}}");
        var values = Gen.OneOf(Gen.Byte, AnyOf((byte)'\r', (byte)'\n', (byte)'-')).Array[0, 12].Select(bytes => Value.ObjectOf([("file", Value.Of(BodyText.FromRawBytes(bytes)))]));

        AssertComesBack(values, value => WireTrip.Carry(value, entry, entry));
    }

    private static Gen<T> AnyOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(position => choices[position]);

    private static void AssertComesBack(Gen<Value> values, Func<Value, Decoded> carry)
    {
        var random = new PCG(1, 2024);
        var sent = Enumerable.Range(0, Runs).Select(run => values.Generate(random, null, out _)).Select(value => (Value: value, Received: carry(value)))
            .Where(trip => trip.Received.Outcome != WireOutcome.NoWireForm).ToList();

        Assert.All(sent, trip => Assert.Equal(trip.Value.ToString(), trip.Received.Text()));
        Assert.InRange(sent.Count, Runs / 20, Runs);
    }
}
