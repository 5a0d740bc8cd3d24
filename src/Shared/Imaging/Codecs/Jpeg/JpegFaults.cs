using BitMiracle.LibJpeg.Classic;

namespace TexCluster.Imaging.Codecs.Jpeg;

/// <summary>Stops at damage that loses pixels. Left alone, libjpeg prints a warning and makes the pixels up.</summary>
internal sealed class JpegFaults(string name) : jpeg_error_mgr
{
    private J_MESSAGE_CODE code;

    public override void error_exit() => throw Describe(format_message());

    public override void emit_message(int msg_level)
    {
        // Other levels are traces.
        if (msg_level < 0)
        {
            var message = format_message();
            if (code is not (J_MESSAGE_CODE.JWRN_JFIF_MAJOR or J_MESSAGE_CODE.JWRN_ADOBE_XFORM
                or J_MESSAGE_CODE.JWRN_EXTRANEOUS_DATA or J_MESSAGE_CODE.JWRN_NOT_SEQUENTIAL))
            {
                throw Describe(message);
            }
        }
    }

    /// <summary>The only place where the library reveals a message's code.</summary>
    protected override string GetMessageText(int code)
    {
        this.code = (J_MESSAGE_CODE)code;
        return base.GetMessageText(code);
    }

    private Exception Describe(string message) => code switch
    {
        J_MESSAGE_CODE.JWRN_JPEG_EOF or J_MESSAGE_CODE.JERR_INPUT_EOF => new EndOfStreamException(),
        J_MESSAGE_CODE.JERR_NOTIMPL =>
            new BadInputException($"{name} is a JPEG with arithmetic coding, which cannot be read. Convert it to PNG."),
        J_MESSAGE_CODE.JERR_SOF_UNSUPPORTED or J_MESSAGE_CODE.JERR_BAD_PRECISION
            or J_MESSAGE_CODE.JERR_FRACT_SAMPLE_NOTIMPL =>
            new BadInputException($"{name} is a kind of JPEG that cannot be read ({message}). Convert it to PNG."),
        J_MESSAGE_CODE.JERR_IMAGE_TOO_BIG =>
            new BadInputException($"{name} has more than {ImageDecoder.MaxSide} pixels a side. Crop or shrink it."),
        _ => new InvalidDataException($"its data is malformed ({message})"),
    };
}
