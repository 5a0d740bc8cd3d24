using System.Text;
using System.Text.Json;
using TexCluster.Synthesis;

namespace TexCluster.Client.Reporting;

/// <summary>Facts and warnings as one JSON object, on one line of ASCII.</summary>
internal static class JsonLine
{
    public static string Of(IEnumerable<Fact> facts, IEnumerable<string> warnings)
    {
        using var line = new MemoryStream();
        using (var json = new Utf8JsonWriter(line))
        {
            json.WriteStartObject();
            foreach (var fact in facts)
            {
                Write(json, fact);
            }

            json.WriteStartArray("warnings");
            foreach (var warning in warnings)
            {
                json.WriteStringValue(warning);
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(line.ToArray());
    }

    private static void Write(Utf8JsonWriter json, Fact fact)
    {
        if (fact.Text is { } text)
        {
            json.WriteString(fact.Name, text);
        }
        else if (fact.Items is { } items)
        {
            json.WriteStartArray(fact.Name);
            foreach (var item in items)
            {
                json.WriteStartObject();
                Array.ForEach(item, inner => Write(json, inner));
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }
        else if (fact.Number is { } number && double.IsFinite(number))
        {
            json.WriteNumber(fact.Name, number);
        }
        else
        {
            json.WriteNull(fact.Name);
        }
    }
}
