using BitMiracle.LibTiff.Classic;
using TexCluster.Imaging.Codecs.Tiff;
using LibTiff = BitMiracle.LibTiff.Classic.Tiff;

namespace TexCluster.Tests.Imaging.Codecs.Tiff;

/// <summary>They set the process's one handler, so no other test may be reading a TIFF.</summary>
[Collection(nameof(TiffFaultsTests))]
[CollectionDefinition(nameof(TiffFaultsTests), DisableParallelization = true)]
public sealed class TiffFaultsTests
{
    [Fact]
    public void A_hosts_handler_hears_of_its_own_files_alone_and_is_put_back()
    {
        var host = new Listener();
        var before = LibTiff.SetErrorHandler(host);

        using (new TiffFaults { IsStrict = true })
        {
            var other = new Thread(() => LibTiff.Error("", "during"));
            other.Start();
            other.Join();
            Assert.Throws<InvalidDataException>(() => LibTiff.Error("", "ours"));
        }

        Assert.Same(host, LibTiff.SetErrorHandler(before));
        Assert.Equal(["during"], host.Heard);
    }

    private sealed class Listener : TiffErrorHandler
    {
        public List<string> Heard { get; } = [];

        public override void ErrorHandler(LibTiff tif, string method, string format, params object[] args) =>
            Heard.Add(format);
    }
}
