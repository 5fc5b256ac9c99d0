// BaseX's side of the warm rows. It follows warm-rlxquery.js step for step.
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.basex.core.Context;
import org.basex.core.cmd.Open;
import org.basex.core.cmd.Set;
import org.basex.core.cmd.XQuery;

public class WarmBaseX {
  static final Context context = new Context();
  static ByteArrayOutputStream answer;

  static List<Double> repeat(String query, int leastRuns, double milliseconds) throws Exception {
    List<Double> times = new ArrayList<>();
    for (double spent = 0; times.size() < leastRuns || spent < milliseconds; ) {
      long start = System.nanoTime();
      answer = new ByteArrayOutputStream();
      new XQuery(query).execute(context, answer);
      double time = (System.nanoTime() - start) / 1e6;
      times.add(time);
      spent += time;
    }
    return times;
  }

  public static void main(String[] args) throws Exception {
    new Set("serializer", "indent=no").execute(context);
    new Open(args[0]).execute(context);
    double milliseconds = Double.parseDouble(args[1]);
    String[] files = Arrays.copyOfRange(args, 2, args.length);
    for (String file : files) repeat(Files.readString(Path.of(file)), 1, milliseconds);
    for (String file : files) {
      String query = Files.readString(Path.of(file));
      System.out.println(repeat(query, 3, milliseconds / 2));
      Files.write(Path.of(file + ".basex"), answer.toByteArray());
    }
    context.close();
  }
}
