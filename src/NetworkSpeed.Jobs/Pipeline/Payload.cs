using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using NetworkSpeed.Core;
using NetworkSpeed.Core.Geometry;

namespace NetworkSpeed.Jobs.Pipeline;

/// <summary>Turns a step's input or outcome into bytes and back, with every number exact.</summary>
internal static class Payload
{
    // An unknown height is NaN.
    private static readonly JsonSerializerOptions Options = new(Json.Options)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    private static JsonSerializerOptions Packing =>
        field ??= new(Options) { Converters = { new Bytes<GeoPoint>(), new Bytes<double>() } };

    public static byte[] JsonOf<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Options);

    public static byte[] Pack<T>(T value)
    {
        using var bytes = new MemoryStream();
        using (var packer = new DeflateStream(bytes, CompressionLevel.Fastest))
            JsonSerializer.Serialize(packer, value, Packing);
        return bytes.ToArray();
    }

    public static T Unpack<T>(byte[] payload)
    {
        using var unpacker = new DeflateStream(new MemoryStream(payload), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<T>(unpacker, Packing)!;
    }

    /// <summary>Writes an array as its bytes, many times faster than as digits. Older releases wrote lists.</summary>
    private sealed class Bytes<T> : JsonConverter<T[]>
        where T : unmanaged
    {
        public override T[]? Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.String
                ? MemoryMarshal.Cast<byte, T>(reader.GetBytesFromBase64()).ToArray()
                : JsonSerializer.Deserialize<T[]>(ref reader, Options);

        public override void Write(Utf8JsonWriter writer, T[] value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(MemoryMarshal.AsBytes(value.AsSpan()));
    }
}
