using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;

namespace TexCluster.Synthesis.Rendering;

/// <summary>Draws one strip of an output, and compresses it where it was drawn.</summary>
internal abstract record TileTask(Window Window, StripEncoding Encoding) : ITask<EncodedStrip[]>
{
    public ShardKey Shard => new("tile", Window.Y / IStripCodec.RowGranule);

    public EncodedStrip[] Run(CancellationToken cancellation) => Encoding.Encode(Draw(cancellation));

    protected abstract Image Draw(CancellationToken cancellation);
}
