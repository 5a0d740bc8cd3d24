using System.Reflection;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Codecs.Deflate;
using TexCluster.Imaging.Codecs.Png;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Client.Running;

/// <summary>
/// Kernels are compiled for this processor at their first call, one after another, while other threads wait for them.
/// A job starts with steps that leave a core idle, and this uses it to compile the default method's kernels early.
/// </summary>
internal static class KernelWarmUp
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Static | BindingFlags.Instance;

    public static void Start() => new Thread(Compile) { IsBackground = true, Name = "warm-up" }.Start();

    private static void Compile()
    {
        try
        {
            foreach (var kernel in KernelsBeside(MethodCatalogue.Default.GetType())
                .Concat(KernelsBeside(typeof(PngCodec)))
                .Concat(KernelsBeside(typeof(Deflater))))
            {
                RuntimeHelpers.PrepareMethod(kernel.MethodHandle);
            }
        }
        catch (Exception)
        {
            // The job meets the same fault, such as a lack of memory, on a thread where it can be reported.
        }
    }

    private static IEnumerable<MethodBase> KernelsBeside(Type landmark) => landmark.Assembly.GetTypes()
        .Where(type => type.Namespace?.StartsWith(landmark.Namespace!, StringComparison.Ordinal) == true)
        .Where(type => !type.Namespace!.Split('.').Any(folder => folder is "Mixing" or "Guiding" or "Elements"))
        .SelectMany(type => type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared)))
        .Where(method => method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization))
        .Where(method => !method.ContainsGenericParameters);
}
