using System.Text;
using System.Text.Json.Nodes;

namespace FastFrame.Tests;

public class ModelJsonTests
{
    [Theory]
    [InlineData("\"to\": \"B\"", "\"to\": \"Bee\"", "frame.json:7: member \"AB\" ends at node \"Bee\", which does not exist. Did you mean \"B\"?")]
    [InlineData("\"fy\"", "\"fyy\"", "frame.json:11: load 2 of load case \"dead\" has the unknown key \"fyy\". Did you mean \"fy\"?")]
    [InlineData("\"supports\"", "\"suports\"", "frame.json:8: the model has the unknown key \"suports\". Did you mean \"supports\"?")]
    [InlineData("4.5", "\"4,5\"", "frame.json:6: node \"B\" has \"4,5\" as \"x\", which must be a number.")]
    [InlineData("4.5", "1e999", "frame.json:6: node \"B\" has a number that is too large as \"x\", which must be a finite number.")]
    [InlineData("4.5", "\"NaN\"", "frame.json:6: node \"B\" has \"NaN\" as \"x\", which must be a finite number.")]
    [InlineData("4.5,", "4.5, \"X\": 5,", "frame.json:6: node \"B\" has the key \"x\" twice.")]
    [InlineData("4.5, \"y\": 0", "4.5", "frame.json:6: node \"B\" has no \"y\".")]
    [InlineData("4.5", "0", "frame.json:7: member \"AB\" has no length: node \"7\" and node \"B\" are at the same place.")]
    [InlineData("1000", "0", "frame.json:3: material \"béton\" has E = 0, but it must be positive.")]
    [InlineData("\"rz\"]", "\"uz\"]", "frame.json:8: support number 1 has \"uz\" in a list, where each item must be one of ux, uy, rz.")]
    [InlineData("\"fx\"", "\"fz\"", "frame.json:10: load case \"dead\" has fz on node \"B\", but a plane model has only fx, fy and mz.")]
    [InlineData("\"dimension\": 2,", "", "frame.json:1: the model has no \"dimension\".")]
    [InlineData("\"dimension\": 2,", "\"dimension\": 4,", "frame.json:2: the model has the dimension 4, which must be 2 or 3.")]
    [InlineData("\"dimension\": 2,", "\"format\": 2, \"new\": 1,", "frame.json:2: the model has format 2, but this FastFrame reads format 1. Update FastFrame to open it.")]
    [InlineData("\"id\": \"dead\"", "\"id\": 1.5", "frame.json:9: load case number 1 has 1.5 as \"id\", which must be an id: a text that is not empty, or an integer.")]
    [InlineData("\"supports\":", "\"nodes\": [], \"supports\":", "frame.json:8: the model has the key \"nodes\" twice.")]
    public void A_fault_is_one_error_with_its_file_line_entry_and_cause(string right, string wrong, string message) =>
        Assert.Equal(message, Assert.Throws<ModelException>(() => Json.Read(Json.Cantilever.Replace(right, wrong))).Message);

    [Fact]
    public void Several_faults_come_at_once_and_a_flood_is_capped()
    {
        string text = Json.Cantilever.Replace("\"fy\"", "\"fyy\"").Replace("1000", "-1").Replace("\"rz\"", "\"rw\"");
        Assert.Equal([3, 8, 11], Assert.Throws<ModelException>(() => Json.Read(text)).Errors.Select(error => error.Line));

        var flood = Assert.Throws<ModelException>(() => Json.Read(Json.Write(Templates.Frame(10, 10)).Replace("\"to\":\"n", "\"to\":\"q")));
        Assert.Equal(50, flood.Errors.Length);
        Assert.EndsWith("and 160 more errors.", flood.Message);
    }

    [Fact]
    public void Lines_are_right_far_into_a_large_file()
    {
        string[] lines = Json.Write(Templates.Tower(9, 9, 20)).Split('\n');
        int line = Array.FindLastIndex(lines, text => text.Contains("\"section\"", StringComparison.Ordinal));
        lines[line] = lines[line].Replace("\"section\"", "\"roll\": true, \"section\"");
        Assert.Equal(line + 1, Assert.Single(Assert.Throws<ModelException>(() => Json.Read(string.Join("\r\n", lines))).Errors).Line);
    }

    [Fact]
    public void Text_that_is_cut_off_anywhere_is_refused()
    {
        byte[] whole = Encoding.UTF8.GetBytes(Json.Cantilever);
        for (int length = 0; length < whole.Length; length++)
            Assert.Contains(length == 0 ? "empty" : "cut off", Assert.Throws<ModelException>(() => Json.Read(whole[..length])).Message);
    }

    [Theory]
    [InlineData("[1, 2]", "frame.json:1: the model must be an object")]
    [InlineData("{ \"dimension\": 2\n \"nodes\": [] }", "frame.json:2: this is not valid JSON")]
    [InlineData("{ \"dimension\": 2 } {}", "frame.json:1: this is not valid JSON")]
    [InlineData("{ \"dimension\": 2, \"nodes\": {} }", "frame.json:1: the model has an object as \"nodes\"")]
    [InlineData("{ \"dimension\": 2, \"nodes\": [[0, 0]] }", "frame.json:1: node number 1 must be an object")]
    [InlineData("{ \"dimension\": 2, \"title\": \"\\ud800\" }", "frame.json:1: a text has a \\u escape")]
    [InlineData("// nothing", "frame.json:1: ")]
    public void Text_of_another_shape_is_refused(string text, string start) => Assert.StartsWith(start, Assert.Throws<ModelException>(() => Json.Read(text)).Message);

    [Fact]
    public void Files_as_people_save_them_give_the_same_model()
    {
        string expected = Json.Write(Json.Read(Json.Cantilever));
        string typed = Json.Cantilever.Replace("4.5", "\" 4.5\" /* m */").Replace("\"rz\"]", "\"RZ\",] // clamped\n").Replace("loadCases", "LOADCASES").Replace("\"E\"", "\"e\"");
        Assert.Equal(expected, Json.Write(Json.Read(typed + " // end")));
        foreach (Encoding encoding in (Encoding[])[Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32])
        {
            Assert.Equal(expected, Json.Write(Json.Read([.. encoding.GetPreamble(), .. encoding.GetBytes(Json.Cantilever)])));
            Assert.Equal(expected, Json.Write(Json.Read(encoding.GetBytes(Json.Cantilever))));
        }

        Model legacy = Json.Read(Encoding.Latin1.GetBytes(Json.Cantilever));
        Assert.Equal(expected, Json.Write(legacy));
        Assert.Contains("Windows-1252", Assert.Single(StaticAnalysis.Run(legacy).Warnings));
    }

    [Theory]
    [MemberData(nameof(Seeds.Forty), MemberType = typeof(Seeds))]
    public void A_written_model_reads_back_the_same_with_its_lists_in_any_order(int seed)
    {
        Model model = Sketch.Random(seed).Build();
        JsonObject written = JsonNode.Parse(Json.Write(model))!.AsObject();
        var shuffled = new JsonObject(new Random(seed).Permutation(written.Count).Select(i => KeyValuePair.Create(written.GetAt(i).Key, written.GetAt(i).Value?.DeepClone())));
        Assert.Equal(Json.Write(StaticAnalysis.Run(model)), Json.Write(StaticAnalysis.Run(Json.Read(shuffled.ToJsonString()))));
    }

    [Fact]
    public void Any_text_survives_as_an_id()
    {
        const string Id = "=\"a\\b\" <שלום> 😀\n\u001b[2J";
        var frame = new PlaneModelBuilder { Title = Id };
        frame.Support(frame.Node(Id, 0, 0), Restraint.Fixed);
        frame.Case(Id);
        Model model = Json.Read(Json.Write(frame.Build()));
        Assert.Equal(Id, model.Title);
        Assert.Equal(3, JsonNode.Parse(Json.Write(StaticAnalysis.Run(model)))!["cases"]![Id]!["reactions"]![Id]!.AsArray().Count);
    }

    [Fact]
    public void Results_have_the_same_bytes_on_any_number_of_threads()
    {
        Model model = Templates.Tower(8, 8, 25);
        string single = Json.Write(StaticAnalysis.Run(model, new AnalysisOptions { Threads = 1 }));
        Assert.Equal(model.Members.Length, JsonNode.Parse(single)!["cases"]!["wind"]!["members"]!.AsObject().Count);
        foreach (int threads in (int[])[2, 3, 7])
            Assert.Equal(single, Json.Write(StaticAnalysis.Run(model, new AnalysisOptions { Threads = threads })));
    }
}
