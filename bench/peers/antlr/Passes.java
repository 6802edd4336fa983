import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;

/** What stopwatch.rs does, for ANTLR's parser. Arguments: seconds, the grammar's name, the start rule, files. */
public final class Passes {
    private final Constructor<?> newLexer;
    private final Constructor<?> newParser;
    private final Method startRule;

    private Passes(String grammar, String rule) throws ReflectiveOperationException {
        Class<?> parser = Class.forName(grammar + "Parser");
        newLexer = Class.forName(grammar + "Lexer").getConstructor(CharStream.class);
        newParser = parser.getConstructor(TokenStream.class);
        startRule = parser.getMethod(rule);
    }

    /** Builds the tree in two stages: without the parser's stack, and with it only if that fails. */
    private void parse(String text) throws ReflectiveOperationException {
        Lexer lexer = (Lexer) newLexer.newInstance(CharStreams.fromString(text));
        Parser parser = (Parser) newParser.newInstance(new CommonTokenStream(lexer));
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());
        for (PredictionMode mode : List.of(PredictionMode.SLL, PredictionMode.LL)) {
            parser.getInterpreter().setPredictionMode(mode);
            try {
                startRule.invoke(parser);
                return;
            } catch (InvocationTargetException failure) {
                parser.reset();
            }
        }
        throw new IllegalArgumentException("ANTLR rejects an input");
    }

    public static void main(String[] arguments) throws Exception {
        Passes passes = new Passes(arguments[1], arguments[2]);
        List<String> texts = new ArrayList<>();
        for (String path : List.of(arguments).subList(3, arguments.length)) {
            texts.add(Files.readString(Path.of(path)));
        }
        double first = 0, best = Double.MAX_VALUE, left = Double.parseDouble(arguments[0]);
        for (int pass = 0; left > 0 || pass < 3; pass++) {
            long start = System.nanoTime();
            for (String text : texts) {
                passes.parse(text);
            }
            double seconds = (System.nanoTime() - start) / 1e9;
            first = pass == 0 ? seconds : first;
            best = Math.min(best, seconds);
            left -= seconds;
        }
        System.out.println(first + " " + best);
    }
}
