using System.Globalization;
using System.Text;

namespace Plumbline.Monitor;

/// <summary>Writes Prometheus' text format, version 0.0.4.</summary>
internal sealed class Exposition
{
    public const string MediaType = "text/plain; version=0.0.4";

    private string _family = "";

    public StringBuilder Text { get; } = new();

    /// <summary>Starts the metric that the next samples belong to.</summary>
    public Exposition Family(string name, string type, string help)
    {
        _family = $"plumbline_{name}";
        Text.Append(CultureInfo.InvariantCulture, $"# HELP {_family} {help}\n# TYPE {_family} {type}\n");
        return this;
    }

    public void Sample(double value, params ReadOnlySpan<(string Name, string Value)> labels) => Sample("", value, labels);

    public void Sample(string suffix, double value, params ReadOnlySpan<(string Name, string Value)> labels)
    {
        Text.Append(_family).Append(suffix);
        for (var i = 0; i < labels.Length; i++)
        {
            var escaped = labels[i].Value.Replace("\\", @"\\").Replace("\"", "\\\"").Replace("\n", @"\n");
            Text.Append(i == 0 ? '{' : ',').Append(labels[i].Name).Append("=\"").Append(escaped).Append('"');
        }

        Text.Append(CultureInfo.InvariantCulture, $"{(labels.IsEmpty ? "" : "}")} {value}\n");
    }
}
