using System.Text;
using System.Text.RegularExpressions;
using Slipwalk.Files;
using static Slipwalk.Tests.RobotText;

namespace Slipwalk.Tests;

/// <summary>A robot's file as Slipwalk writes it, as people save it, and as they damage it.</summary>
public partial class SavedRobotTests
{
    private const int Trials = 100;

    private static readonly string[] Pieces =
        [.. "< > / \" = - 0 1 e9 e-99 . , nan inf & é <body> <!--".Split(' '), ""];

    public static TheoryData<string> Models => ["joints.xml", "masses.xml", "links.urdf"];

    [Theory]
    [MemberData(nameof(Models))]
    public void AWrittenRobotReadsBackInEveryBit(string name)
    {
        var (random, original) = (new Random(1), File.ReadAllText(Model(name)));
        for (var trial = 0; trial < Trials / 4; trial++)
        {
            var text = Placement().Replace(original, place => Number().Replace(place.Value, Shake));
            AssertReadsBack(RobotFile.Parse(text, Model(name)).Model);
        }

        string Shake(Match number) => random.Next(4) switch
        {
            0 => number.Value,
            1 when number.Value == "0" => "-0",
            _ => $"{double.Parse(number.Value, null) + random.NextDouble()}",
        };
    }

    [Fact]
    public void OddNamesOpenRangesAndLargeMeshesReadBackToo()
    {
        var random = new Random(1);
        var vertices = string.Join(' ', Enumerable.Range(0, 900).Select(_ => random.NextDouble()));
        var model = RobotFile.Parse(Mjcf(
            "<joint name=' a&#10;&lt;&quot;膝&#9;' range='-inf 5'/><geom type='mesh' mesh='m' euler='1 2 3'/>",
            $"<asset><mesh name='m' vertex='{vertices}' scale='1 -1 1'/></asset>")).Model;

        Assert.Equal(" a\n<\"膝\t", model.JointNames[1]);
        Assert.InRange(model.Parts.Shapes[0].Points.Count, 30, HullPoints.CountMax);
        AssertReadsBack(model);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void ADamagedFileIsReadOrRefused(string name)
    {
        var (random, original) = (new Random(1), File.ReadAllText(Model(name)));
        var refused = 0;
        for (var trial = 0; trial < Trials; trial++)
        {
            var at = random.Next(original.Length - 2);
            var text = original.Remove(at, random.Next(3)).Insert(at, Pieces[random.Next(Pieces.Length)]);
            try
            {
                Assert.True(RobotFile.Parse(text, Model(name)).Model.Mass > 0);
            }
            catch (InputException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1, Trials - 1);
    }

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\r")]
    public void AnyEncodingAndLineEndGiveTheSameRobot(string encodingName, string lineEnd)
    {
        using var scratch = new Scratch();
        var text = "<?xml version='1.0' encoding='UTF-8'?>\n" + Mjcf("<body name='Fuß'/>");
        var encoding = Encoding.GetEncoding(encodingName);
        var bytes = encoding.GetBytes(text.ReplaceLineEndings(lineEnd));
        var path = scratch.Write("robot.xml", [.. encoding.Preamble, .. bytes]);

        Assert.True(RobotFile.Recognises(path));
        Assert.Equal(Bits(Parts(text)), Bits(RobotFile.Read(path).Parts));
        Assert.EndsWith(":7", RobotFile.Read(path).Parts.Bodies[2].Source);
    }

    [Fact]
    public void WhatMujocosParserForgivesIsForgiven()
    {
        var sloppy = "\n<!-- a -- b ---><?xml version='1.0'?>"
            + Urdf(hip: "<limit effort='5'velocity=' +2. '/>", rest: "<gazebo><sensor:camera/></gazebo>");

        Assert.Equal(Bits(Parts(Urdf(hip: "<limit effort='5' velocity='2'/>"))), Bits(Parts(sloppy)));
    }

    [Theory]
    [InlineData("<body name='R&D &amp; <b> &nbsp;'/>", "", "")]
    [InlineData("< body name='R&amp;D &#38; &lt;b> &nbsp;'/>\f", "<!DOCTYPE mujoco SYSTEM 'none.dtd'>", "</mujoco>")]
    [InlineData("<body name='R&D & <b> &nbsp;'>a & b</body>", "", "end\u001A")]
    public void BareMarksAndWhatFollowsTheEndAreForgiven(string leg, string before, string after)
    {
        var reading = RobotFile.Parse(before + Mjcf(leg) + after);

        Assert.Equal("R&D & <b> &nbsp;", reading.Model.BodyNames[2]);
        Assert.Empty(reading.Remarks);
    }

    [Fact]
    public void AnEndThatCutsElementsOffIsRemarkedOn() => Assert.Equal(
        ["robot.xml:11: what follows the end of <mujoco> in line 10 was left out"],
        RobotFile.Parse(Mjcf(sections: "</mujoco>\n<equality/>")).Remarks);

    [Fact]
    public void AnIncludeIsFoundAsWindowsFindsIt()
    {
        using var scratch = new Scratch();
        scratch.Write("parts/foot.xml", "<mujoco><body name='foot'/></mujoco>");
        var model = RobotFile.Read(scratch.Write("robot.xml", Mjcf(@"<include file='Parts\FOOT.xml'/>")));

        Assert.Equal("foot", model.Parts.Bodies[2].Name);
        Assert.False(RobotFile.Recognises(scratch.Write("ground.xml", "x,z\n0,0\n")));
    }

    private static void AssertReadsBack(RobotModel model) =>
        Assert.Equal(Bits(model.Parts), Bits(Parts(MjcfWriter.Write(model))));

    [GeneratedRegex(""" (pos|quat|euler|axisangle|xyaxes|zaxis|axis|fromto|anchor|xyz|rpy|size|ref|mass)="[^"]*""")]
    private static partial Regex Placement();

    [GeneratedRegex(@"-?[\d.]+")]
    private static partial Regex Number();
}
