using System.Reflection;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Codecs.Deflate;
using TexCluster.Imaging.Codecs.Jpeg;
using TexCluster.Imaging.Codecs.Png;
using TexCluster.Synthesis.Methods.Coherent.Cutting;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Painting;
using TexCluster.Synthesis.Methods.Coherent.Placing;
using TexCluster.Synthesis.Methods.Coherent.Training;

namespace TexCluster.Client.Running;

/// <summary>
/// Kernels are compiled for this processor at their first call, one after another, while other threads wait for them.
/// A job starts with steps that leave a core idle, and this uses it to compile the default method's kernels early.
/// </summary>
internal static class KernelWarmUp
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Static | BindingFlags.Instance;

    /// <param name="files">The job's outputs and its inputs' maps, whose names tell the formats to write.</param>
    public static void Start(string[] files) =>
        new Thread(() => Compile(files)) { IsBackground = true, Name = "warm-up" }.Start();

    private static void Compile(string[] files)
    {
        bool Has(string extension) => files.Any(file => file.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

        try
        {
            // In the order of their use. To search an assembly for them would load all its types, which costs as much.
            Type[] owners =
            [
                typeof(Appearance), typeof(FeaturePyramid), typeof(Series), typeof(ToneMap), typeof(CostMap),
                typeof(Cutter), typeof(CutPath), typeof(PieceBlock), typeof(Painter), typeof(Fade),
            ];
            Type[] png = Has(".png") ? [typeof(PngRowFilter), typeof(Adler32), typeof(Deflater)] : [];
            Type[] jpeg = Has(".jpg") ? [typeof(JpegCodec), typeof(JpegTransform), typeof(JpegBlockCoder)] : [];
            foreach (var kernel in owners.Concat(png).Concat(jpeg).SelectMany(KernelsOf))
            {
                RuntimeHelpers.PrepareMethod(kernel.MethodHandle);
            }
        }
        catch (Exception)
        {
            // The job meets the same fault, such as a lack of memory, on a thread where it can be reported.
        }
    }

    private static IEnumerable<MethodInfo> KernelsOf(Type owner) => owner.GetMethods(Declared)
        .Where(method => method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization))
        .Where(method => !method.ContainsGenericParameters);
}
