using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Where a picture that is drawn in strips goes.</summary>
internal interface IStripOutput
{
    StripEncoding Encoding { get; }

    /// <param name="planner">Gives strips in this output's <see cref="Encoding"/>.</param>
    Task WriteAsync(ITilePlanner planner, Window window, IExecutor executor);

    /// <param name="remark">What follows the picture's size and kind in the summary.</param>
    JobReport Report(string remark, params Fact[] more);
}
