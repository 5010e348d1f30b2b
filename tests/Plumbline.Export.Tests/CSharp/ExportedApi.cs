using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Plumbline.Contracts;

namespace Plumbline.Export.Tests;

/// <summary>A contract and its C#, whose compiled types are found by reflection.</summary>
internal sealed class ExportedApi
{
    private static readonly ConditionalWeakTable<Assembly, ILookup<string, Type>> Types = [];

    public ExportedApi(Input input, string space, CSharpPart part = CSharpPart.All)
    {
        (Input, Namespace) = (input, space);
        Text = ContractExporter.Export(input, ExportTarget.CSharp, new ExportOptions { Namespace = space, CSharpPart = part }).Text;
    }

    public Input Input { get; }

    public string Namespace { get; }

    public string Text { get; }

    public Contract Contract => field ??= Contract.Load(Input);

    public Assembly Assembly { get; set; }

    public Type Client => field ??= TypeWhere(type => type.GetProperty("Credentials") is not null && type.GetConstructor([typeof(HttpClient)]) is not null);

    public MethodInfo Map => field ??= TypeWhere(type => type is { IsAbstract: true, IsSealed: true } && type.Name.Contains("Routes", StringComparison.Ordinal))
        .GetMethods(BindingFlags.Public | BindingFlags.Static).Single();

    public Type Server => Map.GetParameters()[1].ParameterType;

    public JsonSerializerOptions Json => (JsonSerializerOptions)(Assembly.GetType($"{Namespace}.ApiJson") ?? Assembly.GetType($"{FixedCode.Namespace}.ApiJson"))
        .GetProperty("Options").GetValue(null);

    /// <summary>The generated descriptions, in the order of the contract's operations.</summary>
    public object[] Table => (object[])Assembly.GetType($"{Namespace}.ApiOperations").GetProperty("All").GetValue(null);

    public static T Field<T>(object owner, string name) => (T)owner.GetType().GetField(name, BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance).GetValue(owner);

    private Type TypeWhere(Func<Type, bool> test) => Types.GetValue(Assembly, assembly => assembly.GetExportedTypes().ToLookup(type => type.Namespace))[Namespace].Single(test);
}
