using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Materials;

/// <summary>
/// A job's files, where its inputs are already decoded and its one result stays in memory. Nothing is opened, encoded
/// or created.
/// </summary>
internal interface IHeldTextures
{
    Material MaterialOf(string name);

    /// <summary>Takes a result that was drawn as one stack.</summary>
    void KeepDrawn(MapSet set, Image stack);

    /// <summary>Takes a result whose maps are each as their files should hold them.</summary>
    void KeepEdited(MapSet set, Image[] stored);
}
