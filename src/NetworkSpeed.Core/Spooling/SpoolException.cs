namespace NetworkSpeed.Core.Spooling;

/// <summary>The temporary file failed, which is no fault of the input being read at the time.</summary>
internal sealed class SpoolException(Exception cause)
    : IOException(
        $"{Path.GetTempPath()}: a network of this size is kept in a temporary file here, which failed. {cause.Message} "
            + "Make room, or name another folder in the variable TMPDIR (TMP on Windows).",
        cause
    );
