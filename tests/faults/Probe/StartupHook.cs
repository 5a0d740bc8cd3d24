using System.Buffers;
using System.Collections;
using System.Globalization;
using System.IO.MemoryMappedFiles;
using System.Net.Sockets;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

/// <summary>
/// Says how much memory its process holds once all garbage is gone. The runtime loads it into the unchanged command,
/// through DOTNET_STARTUP_HOOKS, and requires this name with no namespace. It needs Linux and glibc 2.33.
/// </summary>
internal static class StartupHook
{
    private static readonly List<object> Planted = [];

    public static void Initialize()
    {
        var folder = Path.GetDirectoryName(typeof(StartupHook).Assembly.Location);
        var listener = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        listener.Bind(new UnixDomainSocketEndPoint($"{folder}/{Environment.ProcessId}"));
        listener.Listen();
        new Thread(() => Serve(listener)) { IsBackground = true }.Start();
    }

    /// <summary>A request is a line: empty, or the kind and bytes to leak first. The answer is JSON.</summary>
    private static void Serve(Socket listener)
    {
        while (true)
        {
            using var stream = new NetworkStream(listener.Accept(), ownsSocket: true);
            using var reader = new StreamReader(stream);
            using var writer = new StreamWriter(stream);
            if (reader.ReadLine()?.Split(',') is [var kind, var bytes])
            {
                Leak(kind, int.Parse(bytes, CultureInfo.InvariantCulture));
            }

            writer.WriteLine(Measure());
        }
    }

    private static string Measure()
    {
        EmptyArrayPools();
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        _ = Trim(0);

        var heap = GC.GetGCMemoryInfo(GCKind.FullBlocking);
        var malloc = ReadMalloc();
        var native = malloc[MallocInfo.InArenas] + malloc[MallocInfo.Mapped];
        var resident = File.ReadLines("/proc/self/status")
            .Where(line => line.StartsWith("RssAnon:", StringComparison.Ordinal)
                || line.StartsWith("RssShmem:", StringComparison.Ordinal))
            .Sum(line => 1024 * long.Parse(line.Split(':')[1][..^2], CultureInfo.InvariantCulture));
        return $$"""
            {"live heap": {{heap.HeapSizeBytes - heap.FragmentedBytes}},
             "native heap": {{native}},
             "other memory": {{resident - heap.TotalCommittedBytes - native}}}
            """;
    }

    /// <summary>
    /// The shared pools keep returned arrays for about a minute, which moves the live heap by 10 MB with the last few
    /// jobs. No public method empties them, so this clears the two fields in which they hold arrays.
    /// </summary>
    private static void EmptyArrayPools()
    {
        object[] pools =
        [
            ArrayPool<byte>.Shared, ArrayPool<char>.Shared, ArrayPool<short>.Shared, ArrayPool<ushort>.Shared,
            ArrayPool<int>.Shared, ArrayPool<uint>.Shared, ArrayPool<long>.Shared, ArrayPool<ulong>.Shared,
            ArrayPool<float>.Shared, ArrayPool<double>.Shared,
        ];
        foreach (var pool in pools)
        {
            object Field(string name) =>
                pool.GetType().GetField(name, BindingFlags.Instance | BindingFlags.NonPublic)?.GetValue(pool)
                ?? throw new MissingFieldException(pool.GetType().Name, name);

            Array.Clear((Array)Field("_buckets"));
            foreach (var thread in (IEnumerable)Field("_allTlsBuckets"))
            {
                Array.Clear((Array)thread.GetType().GetProperty("Key")!.GetValue(thread)!);
            }
        }
    }

    /// <summary>Loses memory of one kind for good, and writes to it so that it is resident.</summary>
    private static void Leak(string kind, int bytes)
    {
        var block = new byte[bytes];
        Array.Fill(block, byte.MaxValue);
        switch (kind)
        {
            case "live heap":
                Planted.Add(block);
                break;
            case "native heap":
                Marshal.Copy(block, 0, Marshal.AllocHGlobal(bytes), bytes);
                break;
            default:
                var pages = MemoryMappedFile.CreateNew(null, bytes).CreateViewStream();
                pages.Write(block, 0, bytes);
                Planted.Add(pages);
                break;
        }
    }

    [DllImport("libc", EntryPoint = "malloc_trim")]
    private static extern int Trim(nuint spare);

    [DllImport("libc", EntryPoint = "mallinfo2")]
    private static extern MallocInfo ReadMalloc();

    /// <summary>glibc's <c>struct mallinfo2</c>.</summary>
    [InlineArray(10)]
    private struct MallocInfo
    {
        /// <summary>The places of <c>hblkhd</c> and <c>uordblks</c>, the two kinds of bytes in use.</summary>
        public const int Mapped = 4, InArenas = 7;

        private long first;
    }
}
