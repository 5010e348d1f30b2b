using System.Globalization;
using System.Numerics;
using CsCheck;

namespace Plumbline.Tests;

public class ExactNumberTests
{
    private const int Scale = 100;

    [Fact]
    public void Order_equality_and_multiples_agree_with_big_integers() => Gen.Select(RandomJson.Number, RandomJson.Number).ForAll(
        pair =>
        {
            var (left, right) = (ExactNumber.Parse(pair.Item1), ExactNumber.Parse(pair.Item2));
            var (bigLeft, bigRight) = (Scaled(pair.Item1), Scaled(pair.Item2));
            Assert.Equal(Math.Sign(bigLeft.CompareTo(bigRight)), Math.Sign(left.CompareTo(right)));
            Assert.Equal(bigLeft == bigRight, left == right);
            Assert.Equal(bigLeft % BigInteger.Pow(10, Scale) == 0, left.IsInteger);
            Assert.True(bigRight.IsZero || (bigLeft % bigRight == 0) == left.IsMultipleOf(right));
        },
        cases: 3000);

    [Fact]
    public void Another_spelling_is_equal_and_its_neighbour_is_not() => RandomJson.Number.ForAll(text =>
    {
        var number = ExactNumber.Parse(text);
        var respelled = ExactNumber.Of(Scaled(text), -Scale);
        Assert.Equal(number, respelled);
        Assert.Equal(number.GetHashCode(), respelled.GetHashCode());
        Assert.True(number < ExactNumber.Of(Scaled(text) + 1, -Scale));
        Assert.True(number.Sign == 0 || ExactNumber.Of(Scaled(text) * 35, -Scale).IsMultipleOf(number));
        Assert.Equal(Scaled(text), Scaled(Value.Parse(number.ToString()).ToString()));
    });

    [Theory]
    [InlineData("0.3", "0.1", true)]
    [InlineData("1e999999999", "0.5", true)]
    [InlineData("1e999999999", "3", false)]
    [InlineData("1e-999999999", "1e999999999", false)]
    public void Multiples_are_exact_at_any_exponent(string number, string divisor, bool expected) =>
        Assert.Equal(expected, ExactNumber.Parse(number).IsMultipleOf(ExactNumber.Parse(divisor)));

    [Theory]
    [InlineData("0", 0)]
    [InlineData("2.0e1", 20)]
    [InlineData("2147483648", int.MaxValue)]
    [InlineData("1e999999999", int.MaxValue)]
    public void A_count_saturates(string number, int expected) => Assert.Equal(expected, ExactNumber.Parse(number).ToCount());

    private static BigInteger Scaled(string text)
    {
        var parts = text.Split('e', 'E');
        var fraction = parts[0].Contains('.') ? parts[0].Length - parts[0].IndexOf('.') - 1 : 0;
        var exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        return BigInteger.Parse(parts[0].Replace(".", ""), CultureInfo.InvariantCulture) * BigInteger.Pow(10, Scale + exponent - fraction);
    }
}
