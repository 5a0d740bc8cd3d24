namespace TexCluster.Client.Batch.Planning;

/// <summary>
/// What a model is learnt from, and with which options. Items that share one are drawn from one model.
/// </summary>
/// <param name="Inputs">As this process opens them. Several make a mix.</param>
/// <param name="Options">Words of a command line, with any file in them as this process opens it.</param>
/// <param name="Recipe">The same words as the user wrote them, which do not depend on the working folder.</param>
/// <param name="Files">The inputs, and the files that the options name.</param>
internal sealed record Subject(string[] Inputs, string[] Options, string Recipe, string[] Files)
{
    public string Key { get; } = string.Join('\0', [.. Inputs, .. Options]);

    public string[] Words => [Inputs.Length > 1 ? "mix" : "synth", .. Inputs, .. Options];
}
