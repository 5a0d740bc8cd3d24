using System.Text;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Options;

namespace TexCluster.Client.Batch.Planning;

/// <summary>One output of a batch.</summary>
/// <param name="Place">Where it was asked for, for messages.</param>
/// <param name="Output">Inside the output folder, with forward slashes.</param>
/// <param name="Error">Why it cannot be made, if that is known before any file is opened.</param>
internal sealed record BatchItem(string Place, Subject Subject, string Output, Size? Size, ulong Seed, string? Error)
{
    /// <summary>The command that gives the same bytes, quoted for a POSIX shell.</summary>
    public string Command
    {
        get
        {
            if (Subject.Spec is null)
            {
                return "";
            }

            var line = new StringBuilder("texcluster");
            foreach (var word in SpecFor(AsArgument(Output)).Spell(JobOptions.Output, JobOptions.Size, JobOptions.Seed))
            {
                var isPlain = word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_./,=+:".Contains(c));
                line.Append(' ').Append(isPlain ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'");
            }

            return line.ToString();
        }
    }

    public JobSpec SpecFor(string output) =>
        Subject.Spec!.With((JobOptions.Output, output), (JobOptions.Size, Size), (JobOptions.Seed, Seed));

    /// <summary>A name that no parser takes for an option.</summary>
    public static string AsArgument(string path) => path.StartsWith('-') ? $"./{path}" : path;
}
