using TexCluster.Synthesis;

namespace TexCluster.Client.Batch.Sheet;

/// <summary>One item of a contact sheet. Its files are relative to the output folder, with forward slashes.</summary>
/// <param name="Command">The command line that makes the same result.</param>
/// <param name="ResultThumb">A small picture of one period of the result.</param>
/// <param name="Error">Why the item failed, if it did.</param>
internal sealed record SheetEntry(
    string Name,
    string[] Inputs,
    string Command,
    string[] Files,
    string? ExemplarThumb,
    string? ResultThumb,
    bool Tiles,
    Fact[] Scores,
    string[] Warnings,
    string? Error)
{
    public bool LacksColour { get; init; }

    /// <summary>Whether release 0.1 measured its seam, by the mean step, which any JPEG sample fails.</summary>
    public bool HasMeanSeam { get; init; }

    public Fact[] JudgedScores => HasMeanSeam ? Array.FindAll(Scores, score => score.Name != "seam") : Scores;

    /// <summary>An item that is only a score has no picture of its own to doubt.</summary>
    public string[] Flaws => Error is null && Files is []
        ? []
        : [.. Synthesis.Scoring.Flaws.Of(JudgedScores), .. LacksColour ? ["no colour map"] : (string[])[]];
}
