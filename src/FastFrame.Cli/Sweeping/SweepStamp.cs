using System.Text.Json;
using System.Text.Json.Serialization;
using FastFrame.Formats;

namespace FastFrame.Cli;

/// <summary>What a CSV file of a sweep is a part of. It lies beside that file, so that the file itself stays a plain table.</summary>
/// <param name="Format">Of this record.</param>
/// <param name="Model">A digest of the model's bytes.</param>
/// <param name="Plan">A digest of the parameters that are set and varied.</param>
/// <param name="Variants">In the whole sweep.</param>
/// <param name="ShardNumber">From 1.</param>
/// <param name="ShardCount">1 for a whole sweep.</param>
internal sealed partial record SweepStamp(int Format, string Model, string Plan, int Variants, int ShardNumber, int ShardCount)
{
    public const int CurrentFormat = 1;

    [JsonIgnore]
    public Shard Shard => new(ShardNumber, ShardCount);

    public static string PathBeside(string table) => table + ".sweep.json";

    /// <summary>Null if the table has none.</summary>
    public static SweepStamp? Beside(string table)
    {
        string path = PathBeside(table);
        try
        {
            SweepStamp? stamp = File.Exists(path) ? JsonSerializer.Deserialize(File.ReadAllBytes(path), Json.Default.SweepStamp) ?? throw new JsonException() : null;
            return stamp is null or { Format: CurrentFormat, Variants: > 0, ShardNumber: > 0 } && !(stamp?.ShardNumber > stamp?.ShardCount) ? stamp : throw new JsonException();
        }
        catch (JsonException)
        {
            throw new UsageException($"{path} is damaged, or comes from a newer FastFrame.");
        }
    }

    public SweepStamp For(Shard shard) => this with { ShardNumber = shard.Number, ShardCount = shard.Count };

    /// <summary>How the sweep that another stamp belongs to differs; null if it is the same, in whatever shard.</summary>
    public string? Difference(SweepStamp other) => Model != other.Model ? "the model has changed" : Plan != other.Plan || Variants != other.Variants ? "the plan of variants or a --set has changed" : null;

    /// <summary>It takes its place when the files are committed.</summary>
    public void WriteBeside(string table, OutputFiles files) => JsonSerializer.Serialize(files.Create(PathBeside(table), "--out")!, this, Json.Default.SweepStamp);

    [JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, WriteIndented = true, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
    [JsonSerializable(typeof(SweepStamp))]
    private sealed partial class Json : JsonSerializerContext;
}
