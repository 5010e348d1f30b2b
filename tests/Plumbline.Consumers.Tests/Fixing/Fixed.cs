using System.Text;
using Plumbline.Schema;

namespace Plumbline.Consumers.Tests;

/// <summary>Fixes source that a test gives as text, against the second version of the shop.</summary>
internal static class Fixed
{
    public static readonly string Shop = Repository.PathOf("samples/consumers/v2.yaml");

    private static readonly Lazy<Contracts.Contract> ShopContract = new(() => Open(Shop).Contract);

    public static HeldContract Open(string path) => ContractOpener.Open(Input.From(path), new SchemaOptions(), CancellationToken.None);

    /// <summary>Takes code in which <c>«old→new»</c> marks each change. Fixing must make just those, and a second run none.</summary>
    public static void AsMarked(string name, string marked, HeldContract held = null)
    {
        var (before, after) = (Choose(marked, 0), Choose(marked, 1));

        var result = Encoding.UTF8.GetString(Bytes(name, Encoding.UTF8.GetBytes(before), held));
        Assert.True(result == after, $"It became:\n{result}");
        Assert.Equal(after, Encoding.UTF8.GetString(Bytes(name, Encoding.UTF8.GetBytes(after), held)));
    }

    public static byte[] Bytes(string name, byte[] content, HeldContract held = null)
    {
        var found = new FoundFiles(name, IsFolder: false) { Sources = { new SourceFile(name, SourceFile.LanguageOf(name).Value, content) } };
        var start = new Workspace(held ?? new HeldContract(ShopContract.Value), [found], CancellationToken.None);
        Assert.Contains(start.Check.Matches, match => match.Operation is not null);
        return new FixRun(start, new ReportOptions(), _ => true).Run().Current.Files.Single().Bytes;
    }

    private static string Choose(string marked, int side) => string.Concat(marked.Split('«', '»').Select((part, index) => index % 2 == 0 ? part : part.Split('→')[side]));
}
