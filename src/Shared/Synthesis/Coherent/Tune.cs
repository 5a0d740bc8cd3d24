namespace TexCluster.Synthesis.Coherent;
internal static class Tune
{
    public static Dictionary<string, string> Values = new();
    public static string S(string n, string d) => Values.TryGetValue(n, out var v) ? v : d;
    public static int I(string n, int d) => Values.TryGetValue(n, out var v) ? int.Parse(v) : d;
    public static float F(string n, float d) => Values.TryGetValue(n, out var v) ? float.Parse(v) : d;
    public static int L(string n, string d, int i) { var p = S(n, d).Split(','); return int.Parse(p[Math.Min(i, p.Length - 1)]); }
}
