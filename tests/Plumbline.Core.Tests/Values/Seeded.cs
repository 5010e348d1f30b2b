using CsCheck;

namespace Plumbline.Tests;

/// <summary>Runs a property on the same cases every time. CsCheck's own seed fixes only the first case.</summary>
internal static class Seeded
{
    public static void ForAll<T>(this Gen<T> generator, Action<T> property, int cases = 1000)
    {
        var random = new PCG(1, 20260101);
        for (var i = 0; i < cases; i++)
        {
            var seed = random.ToString();
            generator.Sample(property, seed: seed, iter: 1, threads: 1);
            generator.Generate(random, null, out _);
        }
    }
}
