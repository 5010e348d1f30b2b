using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace Plumbline.Diff;

/// <summary>The text that stands for a type whose members would block, never end, or say nothing about it.</summary>
internal static class Descriptions
{
    private static readonly Type[] Resources =
    [
        typeof(Stream), typeof(TextReader), typeof(TextWriter), typeof(Task), typeof(ValueTask), typeof(Thread), typeof(WaitHandle), typeof(SafeHandle),
        typeof(SemaphoreSlim), typeof(CancellationToken), typeof(CancellationTokenSource), typeof(IServiceProvider), typeof(TimeProvider),
    ];

    private static readonly (Type Type, Func<object, string> Describe)[] Described =
    [
        Of<Type>(TypeNames.Of),
        Of<MemberInfo>(Describe),
        Of<Delegate>(callback => string.Join(", ", callback.GetInvocationList().Select(target => Describe(target.Method)))),
        Of<Assembly>(assembly => assembly.GetName().Name ?? ""),
        Of<Module>(module => module.ScopeName),
        Of<Regex>(regex => $"/{regex}/ {regex.Options}"),
        Of<CultureInfo>(culture => culture.Name),
        Of<Encoding>(encoding => encoding.WebName),
        Of<TimeZoneInfo>(zone => zone.Id),
        Of<FileSystemInfo>(entry => entry.ToString()),
        Of<System.Net.EndPoint>(endPoint => $"{endPoint}"),
        Of<XObject>(xml => $"{xml}"),
        Of<XName>(name => name.ToString()),
        Of<XmlNode>(xml => xml.OuterXml),
    ];

    public static Func<object, string>? For(Type type) =>
        Resources.Any(resource => resource.IsAssignableFrom(type)) || (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ValueTask<>))
            ? resource => $"({TypeNames.Of(resource.GetType())})"
            : Described.FirstOrDefault(entry => entry.Type.IsAssignableFrom(type)).Describe;

    private static (Type, Func<object, string>) Of<T>(Func<T, string> describe) => (typeof(T), value => describe((T)value));

    private static string Describe(MemberInfo member) => member switch
    {
        Type type => TypeNames.Of(type),
        { DeclaringType: { } owner } => $"{TypeNames.Of(owner)}.{member.Name}",
        _ => member.Name,
    };
}
