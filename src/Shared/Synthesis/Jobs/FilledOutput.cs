using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Filling;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>
/// Writes a filled material, each map at its own size. Only the hole is taken from the stack; the rest comes from the
/// map as it was read, so no enlarging or normalizing touches it.
/// </summary>
internal sealed class FilledOutput(string name, Material material, OutputSettings settings, IJobFiles files)
{
    private readonly EditedOutput output = new(name, material, settings, files);

    public async Task<JobReport> WriteAsync(Image stack, Mask hole, IExecutor executor)
    {
        await output.WriteAsync(index => Patch(index, stack, hole), () => stack, executor);
        return output.Report("");
    }

    private Image Patch(int index, Image stack, Mask hole)
    {
        var (map, original) = (material.Set.Maps[index], material.Stored(index));
        var (filled, marks) = (Channels.Take(stack, material.Set.FirstChannelOf(index), map.Format), hole.Pixels);
        if (original.Size != stack.Size)
        {
            filled = Resampling.Shrink(filled, original.Size, stack.Format.SampleType);
            marks = Resampling.Shrink(marks, original.Size, SampleType.Float32);
        }

        filled = MapConversion.Of(0, map, map).Apply(filled);
        var (row, bytes) = (new float[original.Width], map.Format.BytesPerPixel);
        for (var y = 0; y < original.Height; y++)
        {
            marks.ReadRow(y, row);
            for (var x = 0; x < row.Length; x++)
            {
                if (row[x] == 0)
                {
                    original.Row(y).Slice(x * bytes, bytes).CopyTo(filled.Row(y)[(x * bytes)..]);
                }
            }
        }

        return filled;
    }
}
