using PhaseBci.Core.Paradigms;

namespace PhaseBci.App.Tests.Cli;

public class BadInputTests
{
    [Theory]
    [InlineData("evalute", "Did you mean 'evaluate'?")]
    [InlineData("--lan streams", "Options go after the command")]
    [InlineData("evaluate --test {junk} {new}", "FILE is missing")]
    [InlineData("decode {junk} m.pbm", "--model")]
    [InlineData("train {eeg} {eeg} --paradigm frequency5 --out {new}", "given twice")]
    [InlineData("train {junk} --out folder/", "names no file")]
    [InlineData("inspect {junk} --paradigm {model}", "is a model")]
    [InlineData("evaluate p.toml", "goes after --paradigm")]
    [InlineData("evaluate {eeg} --windwo 1", "Did you mean --window?")]
    [InlineData("evaluate {eeg} --window 0,5", "--window cannot be '0'")]
    [InlineData("evaluate {eeg} --folds 2.5", "--folds cannot be '2.5'")]
    [InlineData("evaluate {eeg}", "--paradigm")]
    [InlineData("evaluate {new} --paradigm frequency5", "new.out")]
    [InlineData("evaluate {junk} --paradigm frequency5", "junk.bin")]
    [InlineData("evaluate {eeg} --paradigm frequency6", "Did you mean 'frequency5'?")]
    [InlineData("evaluate {eeg} --paradigm frequency5 --decoder etrac", "etrca")]
    [InlineData("evaluate {eeg} --paradigm frequency5 --decoder etrca", "block")]
    [InlineData("evaluate {eeg} --paradigm frequency5 --decoder cca --set harmonic=2", "harmonics")]
    [InlineData("evaluate {eeg} --paradigm frequency5 --set harmonics", "--set epochs=100")]
    [InlineData("evaluate {eeg} --paradigm frequency5 --window 9", "window")]
    [InlineData("evaluate {eeg} --paradigm frequency5 --without Xz", "has no channel 'Xz'")]
    [InlineData("evaluate {eeg} --paradigm frequency5 --rename 10=Oz", "has no channel '10'")]
    [InlineData("evaluate {eeg} --paradigm frequency5 --rename 2=oz", "two channels called 'oz'")]
    [InlineData("evaluate {eeg} --paradigm frequency5 --test {eeg}", "given twice")]
    [InlineData("evaluate {eeg} --paradigm keyboard40", "key 3")]
    [InlineData("train {eeg} --paradigm frequency5", "--out")]
    [InlineData("train {eeg} --paradigm frequency5 --out {junk}", "never overwrites")]
    [InlineData("train {eeg} --paradigm frequency5 --out {new} --decoder cca,fbcca", "Give one")]
    [InlineData("decode {eeg}", "--model")]
    [InlineData("decode {eeg} --model {junk}", "junk.bin")]
    [InlineData("decode {eeg} --model net.onnx", "'phasebci import'")]
    [InlineData("evaluate {eeg} --paradigm {junk}", "is not a text file")]
    [InlineData("evaluate {eeg} --paradigm frequency5 --decoder cca,fbcca --set epochs=5", "no option 'epochs'")]
    [InlineData("train {spelling} --out {new}", "Give a calibration's recording")]
    [InlineData("listen", "--model")]
    [InlineData("calibrate --decoder nonsense", "nonsense")]
    [InlineData("calibrate --preset nonsense", "mlmvn, patterns, tdnn, cvcnn")]
    [InlineData("calibrate --paradigm phase6 --decoder cca", "cca")]
    [InlineData("demo --headless --text ☃", "No key types '☃'")]
    [InlineData("simulate --loose Xz", "Xz")]
    [InlineData("simulate --lag-at 60", "60..120=0.017")]
    [InlineData("simulate --lag-at 60..30=0.02", "60..120=0.017")]
    [InlineData("demo --headless --attention-at 5..9=3", "attention cannot be 3")]
    public void A_slip_gets_one_line_that_names_it_and_status_2(string command, string expected)
    {
        using var shell = new Shell();
        string junk = shell.Write("junk.bin", "\0\u0001 not EEG");
        ProcessResult result = shell.Run([.. command.Split(' ').Select(word => word switch
        {
            "{eeg}" => shell.Table("eeg.csv", BuiltInParadigms.Get("frequency5"), blocks: 1),
            "{junk}" => junk,
            "{model}" => Repository.PathOf("tests/Fixtures/model-1.pbm"),
            "{spelling}" => Repository.PathOf("tests/Fixtures/run-1.xdf"),
            "{new}" => shell.PathOf("new.out"),
            _ => word,
        }), "--json"]);

        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(
            expected, Assert.Single(result.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)), StringComparison.Ordinal);
        Assert.Equal("\0\u0001 not EEG", File.ReadAllText(junk));
        Assert.False(File.Exists(shell.PathOf("new.out")));
    }
}
