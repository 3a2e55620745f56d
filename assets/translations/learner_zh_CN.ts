<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="zh_CN">
  <context>
    <name>accentor</name>
    <message>
      <source>&amp;File</source>
      <translation>文件(&amp;F)</translation>
    </message>
    <message>
      <source>&amp;Go</source>
      <translation>前往(&amp;G)</translation>
    </message>
    <message>
      <source>&amp;Help</source>
      <translation>帮助(&amp;H)</translation>
    </message>
    <message>
      <source>'{a}' cannot be pronounced in {b}.</source>
      <translation>“{a}”无法用{b}读出。</translation>
    </message>
    <message>
      <source>'{a}' in the pronunciation '{b}' is not a sound of {c}.</source>
      <translation>发音“{b}”中的“{a}”不是{c}的音。</translation>
    </message>
    <message>
      <source>'{a}' is neither Chinese characters nor pinyin.</source>
      <translation>“{a}”既不是汉字也不是拼音。</translation>
    </message>
    <message>
      <source>'{a}' is not the pinyin of '{b}'.</source>
      <translation>“{a}”不是“{b}”的拼音。</translation>
    </message>
    <message>
      <source>'{a}' is not written in the script of {b}.</source>
      <translation>“{a}”不是用{b}的文字写的。</translation>
    </message>
    <message>
      <source>* Calibrated on native speech, without learners or experts: scores are only a guide.</source>
      <translation>* 仅用母语者语音校准，没有学习者录音和专家评分，分数仅供参考。</translation>
    </message>
    <message>
      <source>/{phone}/ is left out</source>
      <translation>漏读 /{phone}/</translation>
    </message>
    <message>
      <source>/{phone}/ sounds like /{other}/</source>
      <translation>/{phone}/ 读得像 /{other}/</translation>
    </message>
    <message>
      <source>A mark holds {a} characters, and a comment {b}.</source>
      <translation>评分最多 {a} 个字符，评语最多 {b} 个。</translation>
    </message>
    <message>
      <source>A newer Accentor saved your progress, so it was left untouched. Install the newer version.</source>
      <translation>你的进度由更新版本的 Accentor 保存，因此未作任何改动。请安装新版本。</translation>
    </message>
    <message>
      <source>A quiet room and a close microphone work best.</source>
      <translation>房间安静、离麦克风近一些，效果最好。</translation>
    </message>
    <message>
      <source>Accentor cannot use {a} ({b}).</source>
      <translation>Accentor 无法使用 {a}（{b}）。</translation>
    </message>
    <message>
      <source>Accentor could not download {a} ({b}).</source>
      <translation>Accentor 无法下载 {a}（{b}）。</translation>
    </message>
    <message>
      <source>Accentor will adapt as you practise.</source>
      <translation>Accentor 会在你练习时逐渐适应。</translation>
    </message>
    <message>
      <source>Add a first line such as "text;translation" or "sep=;".</source>
      <translation>请选择分隔符，或在最前面加一行“text;translation”。</translation>
    </message>
    <message>
      <source>Add a learner…</source>
      <translation>添加学习者…</translation>
    </message>
    <message>
      <source>Advanced</source>
      <translation>高级</translation>
    </message>
    <message>
      <source>All done!</source>
      <translation>全部完成！</translation>
    </message>
    <message>
      <source>All files</source>
      <translation>所有文件</translation>
    </message>
    <message>
      <source>All their scores and recordings go, from the backups too.</source>
      <translation>所有分数和录音都会删除，备份里的也一样。</translation>
    </message>
    <message>
      <source>Almost</source>
      <translation>接近</translation>
    </message>
    <message>
      <source>Another language</source>
      <translation>其他语言</translation>
    </message>
    <message>
      <source>Another program is keeping Accentor's database busy.</source>
      <translation>另一个程序正在占用 Accentor 的数据库。</translation>
    </message>
    <message>
      <source>Any text</source>
      <translation>自选文本</translation>
    </message>
    <message>
      <source>Appearance</source>
      <translation>外观</translation>
    </message>
    <message>
      <source>Arabic</source>
      <translation>阿拉伯语</translation>
    </message>
    <message>
      <source>Ask for the file again.</source>
      <translation>请重新索取这个文件。</translation>
    </message>
    <message>
      <source>Attempts</source>
      <translation>练习次数</translation>
    </message>
    <message>
      <source>Average score by day</source>
      <translation>每日平均分</translation>
    </message>
    <message>
      <source>Back</source>
      <translation>返回</translation>
    </message>
    <message>
      <source>Back up now</source>
      <translation>立即备份</translation>
    </message>
    <message>
      <source>Backups</source>
      <translation>备份</translation>
    </message>
    <message>
      <source>Beginner</source>
      <translation>入门</translation>
    </message>
    <message>
      <source>Best: {score}</source>
      <translation>最佳：{score}</translation>
    </message>
    <message>
      <source>Can I hear you?</source>
      <translation>我能听到你吗？</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>取消</translation>
    </message>
    <message>
      <source>Change learner: now {name}</source>
      <translation>切换学习者：当前是{name}</translation>
    </message>
    <message>
      <source>Change the text, or choose its language.</source>
      <translation>请修改文本，或选择它的语言。</translation>
    </message>
    <message>
      <source>Check that it is plugged in, and try again.</source>
      <translation>请检查是否插好，然后重试。</translation>
    </message>
    <message>
      <source>Check that you may write there and that the disk has space, then try again.</source>
      <translation>请确认有写入权限且磁盘有空间，然后重试。</translation>
    </message>
    <message>
      <source>Check the file's name and folder.</source>
      <translation>请检查文件名和所在文件夹。</translation>
    </message>
    <message>
      <source>Check the lessons folder and try again.</source>
      <translation>请检查课程文件夹后重试。</translation>
    </message>
    <message>
      <source>Check the microphone, and record it again.</source>
      <translation>请检查麦克风，然后重新录音。</translation>
    </message>
    <message>
      <source>Checking…</source>
      <translation>正在评分…</translation>
    </message>
    <message>
      <source>Choose a WAV, FLAC, MP3, M4A, Ogg or WebM recording.</source>
      <translation>请选择 WAV、FLAC、MP3、M4A、Ogg 或 WebM 录音。</translation>
    </message>
    <message>
      <source>Choose a file.</source>
      <translation>请选择一个文件。</translation>
    </message>
    <message>
      <source>Choose a recording with sound.</source>
      <translation>请选择有声音的录音。</translation>
    </message>
    <message>
      <source>Choose a shorter lesson.</source>
      <translation>请选择较短的课。</translation>
    </message>
    <message>
      <source>Choose another backup.</source>
      <translation>请选择另一个备份。</translation>
    </message>
    <message>
      <source>Choose another class.</source>
      <translation>请选择另一个班级。</translation>
    </message>
    <message>
      <source>Choose another file.</source>
      <translation>请选择另一个文件。</translation>
    </message>
    <message>
      <source>Choose another lesson.</source>
      <translation>请选择另一课。</translation>
    </message>
    <message>
      <source>Choose another name, or merge the two.</source>
      <translation>请换一个名字，或把两者合并。</translation>
    </message>
    <message>
      <source>Choose another name.</source>
      <translation>请换一个名字。</translation>
    </message>
    <message>
      <source>Choose it again.</source>
      <translation>请重新选择。</translation>
    </message>
    <message>
      <source>Choose one of {a}, or install a pack for it.</source>
      <translation>请从 {a} 中选择，或安装相应的语言包。</translation>
    </message>
    <message>
      <source>Choose one with only this class's work.</source>
      <translation>请选择只含本班作业的文件夹。</translation>
    </message>
    <message>
      <source>Choose or create another learner.</source>
      <translation>请选择或添加其他学习者。</translation>
    </message>
    <message>
      <source>Choose or hear an option</source>
      <translation>选择或试听选项</translation>
    </message>
    <message>
      <source>Class</source>
      <translation>班级</translation>
    </message>
    <message>
      <source>Click any word to compare your voice with the model.</source>
      <translation>点击任意一个词，对比你和示范的发音。</translation>
    </message>
    <message>
      <source>Click one to practise it.</source>
      <translation>点一个来练习。</translation>
    </message>
    <message>
      <source>Click, or press Space, and speak</source>
      <translation>点击或按空格键，然后开口说</translation>
    </message>
    <message>
      <source>Close</source>
      <translation>关闭</translation>
    </message>
    <message>
      <source>Close or remove it.</source>
      <translation>请补全或删除它。</translation>
    </message>
    <message>
      <source>Close other programs that use it, allow Accentor in the privacy settings, and try again.</source>
      <translation>请关闭其他正在使用它的程序，在隐私设置中允许 Accentor 使用，然后重试。</translation>
    </message>
    <message>
      <source>Column {a} ({b}) was not used.</source>
      <translation>未使用第 {a} 列（{b}）。</translation>
    </message>
    <message>
      <source>Column {a} was not used.</source>
      <translation>未使用第 {a} 列。</translation>
    </message>
    <message>
      <source>Connect speakers or headphones, and try again.</source>
      <translation>请连接扬声器或耳机，然后重试。</translation>
    </message>
    <message>
      <source>Connect to the internet and try again (the download resumes), or run {a}.</source>
      <translation>请联网后重试（会接着下载），或运行 {a}。</translation>
    </message>
    <message>
      <source>Consonants</source>
      <translation>辅音</translation>
    </message>
    <message>
      <source>Continue</source>
      <translation>继续</translation>
    </message>
    <message>
      <source>Copy it again.</source>
      <translation>请重新复制。</translation>
    </message>
    <message>
      <source>Daily goal</source>
      <translation>每日目标</translation>
    </message>
    <message>
      <source>Dark</source>
      <translation>深色</translation>
    </message>
    <message>
      <source>Days in a row</source>
      <translation>连续天数</translation>
    </message>
    <message>
      <source>Delete</source>
      <translation>删除</translation>
    </message>
    <message>
      <source>Delete me…</source>
      <translation>删除我的资料…</translation>
    </message>
    <message>
      <source>Delete {name} for ever?</source>
      <translation>永久删除{name}？</translation>
    </message>
    <message>
      <source>Dismiss</source>
      <translation>关闭提示</translation>
    </message>
    <message>
      <source>Download a natural model voice ({size} MB)</source>
      <translation>下载自然的示范语音（{size} MB）</translation>
    </message>
    <message>
      <source>Downloading the natural voice…</source>
      <translation>正在下载自然语音…</translation>
    </message>
    <message>
      <source>Downloading the part of Accentor that listens. After this, everything works offline.</source>
      <translation>正在下载 Accentor 的听音组件。下载完成后，所有功能都可离线使用。</translation>
    </message>
    <message>
      <source>Elementary</source>
      <translation>初级</translation>
    </message>
    <message>
      <source>English</source>
      <translation>英语</translation>
    </message>
    <message>
      <source>Everyone's progress goes back to that moment. What is here now is kept as a backup.</source>
      <translation>所有人的进度都会回到那个时刻。现在的内容会另存为备份。</translation>
    </message>
    <message>
      <source>Everything saved before is safe. Free some space and try again.</source>
      <translation>之前保存的内容都还在。请腾出一些空间后重试。</translation>
    </message>
    <message>
      <source>Export it again.</source>
      <translation>请重新导出。</translation>
    </message>
    <message>
      <source>Export it as WAV or MP3.</source>
      <translation>请导出为 WAV 或 MP3。</translation>
    </message>
    <message>
      <source>Export it at 16,000 Hz or more.</source>
      <translation>请以 16,000 Hz 或更高的采样率导出。</translation>
    </message>
    <message>
      <source>Export my results</source>
      <translation>导出我的成绩</translation>
    </message>
    <message>
      <source>Export my results…</source>
      <translation>导出我的成绩…</translation>
    </message>
    <message>
      <source>Exporting…</source>
      <translation>正在导出…</translation>
    </message>
    <message>
      <source>Finish</source>
      <translation>完成</translation>
    </message>
    <message>
      <source>Finished!</source>
      <translation>完成啦！</translation>
    </message>
    <message>
      <source>Fluency</source>
      <translation>流利度</translation>
    </message>
    <message>
      <source>For teachers</source>
      <translation>教师专区</translation>
    </message>
    <message>
      <source>Forget my voice</source>
      <translation>忘掉我的声音</translation>
    </message>
    <message>
      <source>Forget your voice?</source>
      <translation>要忘掉你的声音吗？</translation>
    </message>
    <message>
      <source>Free some space, or choose another folder.</source>
      <translation>请腾出一些空间，或另选文件夹。</translation>
    </message>
    <message>
      <source>French</source>
      <translation>法语</translation>
    </message>
    <message>
      <source>Gentle</source>
      <translation>宽松</translation>
    </message>
    <message>
      <source>German</source>
      <translation>德语</translation>
    </message>
    <message>
      <source>Give each word's sounds.</source>
      <translation>请给出每个词的音素。</translation>
    </message>
    <message>
      <source>Give its pinyin.</source>
      <translation>请给出拼音。</translation>
    </message>
    <message>
      <source>Give one syllable for each character.</source>
      <translation>请为每个字给出一个音节。</translation>
    </message>
    <message>
      <source>Go on ({done} of {total} read)</source>
      <translation>继续（已读 {done}/{total}）</translation>
    </message>
    <message>
      <source>Go on to the next one.</source>
      <translation>请继续下一题。</translation>
    </message>
    <message>
      <source>Good</source>
      <translation>很好</translation>
    </message>
    <message>
      <source>Grey: not enough practice yet</source>
      <translation>灰色：练得还不够多</translation>
    </message>
    <message>
      <source>Hello! What is your name?</source>
      <translation>你好！你叫什么名字？</translation>
    </message>
    <message>
      <source>Hello, {name}</source>
      <translation>你好，{name}</translation>
    </message>
    <message>
      <source>History</source>
      <translation>历史记录</translation>
    </message>
    <message>
      <source>I am a teacher</source>
      <translation>我是老师</translation>
    </message>
    <message>
      <source>I am learning</source>
      <translation>我要学</translation>
    </message>
    <message>
      <source>I can hear you</source>
      <translation>我听到你了</translation>
    </message>
    <message>
      <source>I have adapted to your voice.</source>
      <translation>我已经适应了你的声音。</translation>
    </message>
    <message>
      <source>I have used Accentor on another computer</source>
      <translation>我在别的电脑上用过 Accentor</translation>
    </message>
    <message>
      <source>I heard nothing. Check that the right microphone is on, and come closer.</source>
      <translation>我什么也没听到。请确认麦克风选对并已打开，再靠近一些。</translation>
    </message>
    <message>
      <source>I heard {heard}, not {wanted}</source>
      <translation>听到的是{heard}，应为{wanted}</translation>
    </message>
    <message>
      <source>I heard: “{text}”</source>
      <translation>我听到：“{text}”</translation>
    </message>
    <message>
      <source>I now mishear {after}% of your sounds, down from {before}%.</source>
      <translation>我听错你发音的比例从 {before}% 降到了 {after}%。</translation>
    </message>
    <message>
      <source>If they hold two columns, add the first line "text,translation".</source>
      <translation>如果它们是两列，请在最前面加一行“text,translation”。</translation>
    </message>
    <message>
      <source>Import a learner…</source>
      <translation>导入学习者…</translation>
    </message>
    <message>
      <source>Import an export that includes audio.</source>
      <translation>请导入包含录音的导出文件。</translation>
    </message>
    <message>
      <source>Import an export, if you have one.</source>
      <translation>如果有导出文件，请导入它。</translation>
    </message>
    <message>
      <source>Import it again.</source>
      <translation>请重新导入。</translation>
    </message>
    <message>
      <source>Importing…</source>
      <translation>正在导入…</translation>
    </message>
    <message>
      <source>In a drill</source>
      <translation>练习时</translation>
    </message>
    <message>
      <source>Include my recordings</source>
      <translation>包含我的录音</translation>
    </message>
    <message>
      <source>Indonesian</source>
      <translation>印尼语</translation>
    </message>
    <message>
      <source>Install a language pack…</source>
      <translation>安装语言包…</translation>
    </message>
    <message>
      <source>Intermediate</source>
      <translation>中级</translation>
    </message>
    <message>
      <source>It is too noisy here. Come closer to the microphone, or find a quiet place.</source>
      <translation>这里太吵了。请靠近麦克风，或换个安静的地方。</translation>
    </message>
    <message>
      <source>It was “{text}”. Click each one to hear the difference.</source>
      <translation>刚才是“{text}”。逐个点击，听听有什么不同。</translation>
    </message>
    <message>
      <source>Italian</source>
      <translation>意大利语</translation>
    </message>
    <message>
      <source>Japanese</source>
      <translation>日语</translation>
    </message>
    <message>
      <source>Keep practising</source>
      <translation>继续加油</translation>
    </message>
    <message>
      <source>Keyboard</source>
      <translation>键盘操作</translation>
    </message>
    <message>
      <source>Knowing your first language helps me understand you.</source>
      <translation>知道你的母语，我能更好地听懂你。</translation>
    </message>
    <message>
      <source>Language of the app</source>
      <translation>界面语言</translation>
    </message>
    <message>
      <source>Lately {score}</source>
      <translation>最近 {score} 分</translation>
    </message>
    <message>
      <source>Learning your voice…</source>
      <translation>正在学习你的声音…</translation>
    </message>
    <message>
      <source>Leave the drill</source>
      <translation>退出练习</translation>
    </message>
    <message>
      <source>Left out</source>
      <translation>漏读</translation>
    </message>
    <message>
      <source>Lessons</source>
      <translation>课程</translation>
    </message>
    <message>
      <source>Light</source>
      <translation>浅色</translation>
    </message>
    <message>
      <source>Line {a} and the rest were read whole. {b}</source>
      <translation>从第 {a} 行起，每行都作为整体读入。{b}</translation>
    </message>
    <message>
      <source>Line {a} was taken for an item, but may be a title.</source>
      <translation>第 {a} 行被当作题目，但它也可能是标题。</translation>
    </message>
    <message>
      <source>Line {a} was taken for the header, not for an item.</source>
      <translation>第 {a} 行被当作表头，而不是题目。</translation>
    </message>
    <message>
      <source>Line {a} was taken for the title, not for an item.</source>
      <translation>第 {a} 行被当作标题，而不是题目。</translation>
    </message>
    <message>
      <source>Line {a}: {b}</source>
      <translation>第 {a} 行：{b}</translation>
    </message>
    <message>
      <source>Lines {a}: {b}</source>
      <translation>第 {a} 行：{b}</translation>
    </message>
    <message>
      <source>Listen</source>
      <translation>听示范</translation>
    </message>
    <message>
      <source>Listen to the model voice, at normal or slow speed</source>
      <translation>用正常或慢速听示范</translation>
    </message>
    <message>
      <source>Listen, then repeat</source>
      <translation>先听，再跟读</translation>
    </message>
    <message>
      <source>Listening… I will stop when you do.</source>
      <translation>正在听…你说完我就停。</translation>
    </message>
    <message>
      <source>Longest streak</source>
      <translation>最长连续天数</translation>
    </message>
    <message>
      <source>Look for devices</source>
      <translation>查找设备</translation>
    </message>
    <message>
      <source>Loudness and pitch: the model voice above, yours below</source>
      <translation>音量和音高：上面是示范，下面是你</translation>
    </message>
    <message>
      <source>Made by themselves as you practise. They hold everyone's progress, without recordings.</source>
      <translation>练习时会自动备份，包含所有人的进度，不含录音。</translation>
    </message>
    <message>
      <source>Mandarin</source>
      <translation>汉语普通话</translation>
    </message>
    <message>
      <source>Marking</source>
      <translation>评判标准</translation>
    </message>
    <message>
      <source>Melody</source>
      <translation>语调</translation>
    </message>
    <message>
      <source>Microphone</source>
      <translation>麦克风</translation>
    </message>
    <message>
      <source>Microphone and speakers</source>
      <translation>麦克风和扬声器</translation>
    </message>
    <message>
      <source>Microphone level</source>
      <translation>麦克风音量</translation>
    </message>
    <message>
      <source>Model</source>
      <translation>示范</translation>
    </message>
    <message>
      <source>Move between buttons, and press one</source>
      <translation>在按钮之间移动、按下按钮</translation>
    </message>
    <message>
      <source>Move between marked words</source>
      <translation>在标注的词之间移动</translation>
    </message>
    <message>
      <source>My first language</source>
      <translation>我的母语</translation>
    </message>
    <message>
      <source>My voice</source>
      <translation>我的声音</translation>
    </message>
    <message>
      <source>Nearly there</source>
      <translation>就差一点</translation>
    </message>
    <message>
      <source>Needs work</source>
      <translation>需改进</translation>
    </message>
    <message>
      <source>Next</source>
      <translation>下一个</translation>
    </message>
    <message>
      <source>Next or previous item</source>
      <translation>下一题或上一题</translation>
    </message>
    <message>
      <source>Next tip</source>
      <translation>下一条建议</translation>
    </message>
    <message>
      <source>No backup yet</source>
      <translation>还没有备份</translation>
    </message>
    <message>
      <source>No lesson is waiting. Try Any text.</source>
      <translation>没有待学的课了。试试“自选文本”吧。</translation>
    </message>
    <message>
      <source>No microphone was found.</source>
      <translation>没有找到麦克风。</translation>
    </message>
    <message>
      <source>No space left on device</source>
      <translation>磁盘空间不足</translation>
    </message>
    <message>
      <source>No such file or directory</source>
      <translation>文件或文件夹不存在</translation>
    </message>
    <message>
      <source>No tips this time</source>
      <translation>这次没有建议</translation>
    </message>
    <message>
      <source>None of your sounds stood out as weak.</source>
      <translation>没有发现明显薄弱的音。</translation>
    </message>
    <message>
      <source>None so far. Keep talking!</source>
      <translation>暂时没有。多说一些吧！</translation>
    </message>
    <message>
      <source>Normal</source>
      <translation>标准</translation>
    </message>
    <message>
      <source>Not enough practice yet</source>
      <translation>练得还不够多</translation>
    </message>
    <message>
      <source>Nothing has been lost.</source>
      <translation>没有丢失任何数据。</translation>
    </message>
    <message>
      <source>Nothing to review now. Words that you miss will come back here.</source>
      <translation>现在没有要复习的。没读好的词会回到这里。</translation>
    </message>
    <message>
      <source>Nothing yet. I also learn a little as you practise.</source>
      <translation>还没有。你平时练习时我也会慢慢学。</translation>
    </message>
    <message>
      <source>One file with all your results: give it to your teacher, or import it on another computer.</source>
      <translation>所有成绩存成一个文件：可以交给老师，也可以导入另一台电脑。</translation>
    </message>
    <message>
      <source>Only the sheet "{a}" was read, of {b}. The studio lets you choose another.</source>
      <translation>共有 {b} 个工作表，只读取了“{a}”。可以另选一个。</translation>
    </message>
    <message>
      <source>Open a lesson…</source>
      <translation>打开课程…</translation>
    </message>
    <message>
      <source>Overall</source>
      <translation>总分</translation>
    </message>
    <message>
      <source>Paste a part of it.</source>
      <translation>请只粘贴一部分。</translation>
    </message>
    <message>
      <source>Paste a story, a speech or your homework, and say it sentence by sentence.</source>
      <translation>粘贴一个故事、一篇演讲或你的作业，一句一句地练。</translation>
    </message>
    <message>
      <source>Permission denied</source>
      <translation>没有权限</translation>
    </message>
    <message>
      <source>Persian</source>
      <translation>波斯语</translation>
    </message>
    <message>
      <source>Play a sound</source>
      <translation>播放测试音</translation>
    </message>
    <message>
      <source>Play my recording</source>
      <translation>播放我的录音</translation>
    </message>
    <message>
      <source>Play words slowly</source>
      <translation>慢速播放单词</translation>
    </message>
    <message>
      <source>Play your own recording</source>
      <translation>播放自己的录音</translation>
    </message>
    <message>
      <source>Plug it in, or choose another.</source>
      <translation>请插上它，或另选一个。</translation>
    </message>
    <message>
      <source>Plug one in and try again.</source>
      <translation>请插上麦克风后重试。</translation>
    </message>
    <message>
      <source>Portuguese</source>
      <translation>葡萄牙语</translation>
    </message>
    <message>
      <source>Practise it</source>
      <translation>练一练</translation>
    </message>
    <message>
      <source>Practise it in a lesson.</source>
      <translation>请在课程里练习它。</translation>
    </message>
    <message>
      <source>Practise this sound</source>
      <translation>练习这个音</translation>
    </message>
    <message>
      <source>Practise this text</source>
      <translation>练习这段文本</translation>
    </message>
    <message>
      <source>Press Space to hear it again</source>
      <translation>按空格键再听一遍</translation>
    </message>
    <message>
      <source>Press Space to try again</source>
      <translation>按空格键再试一次</translation>
    </message>
    <message>
      <source>Progress</source>
      <translation>学习进度</translation>
    </message>
    <message>
      <source>Progress through the lesson</source>
      <translation>本课进度</translation>
    </message>
    <message>
      <source>Put one word or sentence on each line.</source>
      <translation>请每行写一个词或一句话。</translation>
    </message>
    <message>
      <source>Put quotation marks around text that contains "{a}".</source>
      <translation>请给含有“{a}”的文字加上英文双引号。</translation>
    </message>
    <message>
      <source>Put spaces between the words.</source>
      <translation>请在词之间加空格。</translation>
    </message>
    <message>
      <source>Quit</source>
      <translation>退出</translation>
    </message>
    <message>
      <source>Read again</source>
      <translation>再读一遍</translation>
    </message>
    <message>
      <source>Read aloud</source>
      <translation>大声朗读</translation>
    </message>
    <message>
      <source>Read at least {a}.</source>
      <translation>请至少读 {a} 句。</translation>
    </message>
    <message>
      <source>Read for two minutes. I will understand you better, and show your level.</source>
      <translation>朗读两分钟，我就能更好地听懂你，并告诉你现在的水平。</translation>
    </message>
    <message>
      <source>Read the passage at your own pace</source>
      <translation>按自己的节奏朗读短文</translation>
    </message>
    <message>
      <source>Read-only file system</source>
      <translation>磁盘为只读</translation>
    </message>
    <message>
      <source>Ready for something new?</source>
      <translation>来学点新的吧？</translation>
    </message>
    <message>
      <source>Record</source>
      <translation>录音</translation>
    </message>
    <message>
      <source>Record a model voice for this item.</source>
      <translation>请为这一题录制示范音。</translation>
    </message>
    <message>
      <source>Record or copy it again.</source>
      <translation>请重新录制或复制。</translation>
    </message>
    <message>
      <source>Record or export it again.</source>
      <translation>请重新录制或导出。</translation>
    </message>
    <message>
      <source>Record, export or copy it again.</source>
      <translation>请重新录制、导出或复制。</translation>
    </message>
    <message>
      <source>Recordings</source>
      <translation>录音</translation>
    </message>
    <message>
      <source>Replace</source>
      <translation>替换</translation>
    </message>
    <message>
      <source>Replace {name}?</source>
      <translation>要替换 {name} 吗？</translation>
    </message>
    <message>
      <source>Restart the computer.</source>
      <translation>请重启电脑。</translation>
    </message>
    <message>
      <source>Restore</source>
      <translation>恢复</translation>
    </message>
    <message>
      <source>Restore the backup</source>
      <translation>恢复备份</translation>
    </message>
    <message>
      <source>Restore this backup?</source>
      <translation>要恢复这个备份吗？</translation>
    </message>
    <message>
      <source>Restore…</source>
      <translation>恢复…</translation>
    </message>
    <message>
      <source>Right answer</source>
      <translation>回答正确</translation>
    </message>
    <message>
      <source>Right! It was “{text}”.</source>
      <translation>答对了！是“{text}”。</translation>
    </message>
    <message>
      <source>Right: {wanted}</source>
      <translation>正确：{wanted}</translation>
    </message>
    <message>
      <source>Russian</source>
      <translation>俄语</translation>
    </message>
    <message>
      <source>Same as the computer</source>
      <translation>跟随系统</translation>
    </message>
    <message>
      <source>Save it again as .xlsx or CSV.</source>
      <translation>请重新保存为 .xlsx 或 CSV。</translation>
    </message>
    <message>
      <source>Save it as UTF-8 text (in a spreadsheet, as 'CSV UTF-8') and try again.</source>
      <translation>请另存为 UTF-8 文本（在电子表格中选“CSV UTF-8”），然后重试。</translation>
    </message>
    <message>
      <source>Save the list as .xlsx, CSV or plain text; from Anki, export 'Notes in Plain Text'.</source>
      <translation>请把词表保存为 .xlsx、CSV 或纯文本；在 Anki 中请导出为“纯文本格式的笔记”。</translation>
    </message>
    <message>
      <source>Saved as {path}</source>
      <translation>已保存为 {path}</translation>
    </message>
    <message>
      <source>Save…</source>
      <translation>保存…</translation>
    </message>
    <message>
      <source>Say my first sentence</source>
      <translation>说出我的第一句</translation>
    </message>
    <message>
      <source>Say one of the replies</source>
      <translation>说出其中一个回答</translation>
    </message>
    <message>
      <source>Say something, and watch the bar move.</source>
      <translation>说点什么，看看音量条动不动。</translation>
    </message>
    <message>
      <source>Say the right answer</source>
      <translation>说出正确答案</translation>
    </message>
    <message>
      <source>Say the sentence and fill the gap</source>
      <translation>补全句子并说出来</translation>
    </message>
    <message>
      <source>Say the translation</source>
      <translation>说出译文</translation>
    </message>
    <message>
      <source>Say this one, not the other</source>
      <translation>读这个词，别读成另一个</translation>
    </message>
    <message>
      <source>Score a file</source>
      <translation>给录音文件评分</translation>
    </message>
    <message>
      <source>Score to show</source>
      <translation>显示哪项分数</translation>
    </message>
    <message>
      <source>Score: {score} out of 100</source>
      <translation>得分：{score}，满分 100</translation>
    </message>
    <message>
      <source>Scores in this language are calibrated on experts' marks of real learners.</source>
      <translation>这门语言的分数已按专家对真实学习者的评分校准。</translation>
    </message>
    <message>
      <source>Scoring starts when the download is done. You can listen meanwhile.</source>
      <translation>下载完成后才能评分。你可以先听示范。</translation>
    </message>
    <message>
      <source>Settings</source>
      <translation>设置</translation>
    </message>
    <message>
      <source>Shorten it.</source>
      <translation>请缩短一些。</translation>
    </message>
    <message>
      <source>Show the answer</source>
      <translation>看答案</translation>
    </message>
    <message>
      <source>Skip</source>
      <translation>跳过</translation>
    </message>
    <message>
      <source>Slowly</source>
      <translation>慢速</translation>
    </message>
    <message>
      <source>Something went wrong: {detail}.</source>
      <translation>出错了：{detail}。</translation>
    </message>
    <message>
      <source>Sound cannot be played.</source>
      <translation>无法播放声音。</translation>
    </message>
    <message>
      <source>Sounds</source>
      <translation>发音</translation>
    </message>
    <message>
      <source>Sounds mastered</source>
      <translation>已掌握的音</translation>
    </message>
    <message>
      <source>Sounds to work on</source>
      <translation>需要多练的音</translation>
    </message>
    <message>
      <source>Space</source>
      <translation>空格</translation>
    </message>
    <message>
      <source>Space for recordings</source>
      <translation>录音可用空间</translation>
    </message>
    <message>
      <source>Spanish</source>
      <translation>西班牙语</translation>
    </message>
    <message>
      <source>Speakers</source>
      <translation>扬声器</translation>
    </message>
    <message>
      <source>Spell it out, or give its pronunciation.</source>
      <translation>请把它拼写出来，或给出发音。</translation>
    </message>
    <message>
      <source>Split it in two.</source>
      <translation>请分成两份。</translation>
    </message>
    <message>
      <source>Split it into parts.</source>
      <translation>请把它拆开。</translation>
    </message>
    <message>
      <source>Split it into shorter recordings.</source>
      <translation>请把它分成几段较短的录音。</translation>
    </message>
    <message>
      <source>Split it into smaller files.</source>
      <translation>请把它拆成几个较小的文件。</translation>
    </message>
    <message>
      <source>Split it up.</source>
      <translation>请分成几段。</translation>
    </message>
    <message>
      <source>Start</source>
      <translation>开始</translation>
    </message>
    <message>
      <source>Start afresh</source>
      <translation>从头开始</translation>
    </message>
    <message>
      <source>Start again</source>
      <translation>重新开始</translation>
    </message>
    <message>
      <source>Start or stop recording</source>
      <translation>开始或停止录音</translation>
    </message>
    <message>
      <source>Start reading</source>
      <translation>开始朗读</translation>
    </message>
    <message>
      <source>Stop recording</source>
      <translation>停止录音</translation>
    </message>
    <message>
      <source>Streak</source>
      <translation>连续练习</translation>
    </message>
    <message>
      <source>Strict</source>
      <translation>严格</translation>
    </message>
    <message>
      <source>Studio</source>
      <translation>备课室</translation>
    </message>
    <message>
      <source>System default</source>
      <translation>系统默认</translation>
    </message>
    <message>
      <source>Target</source>
      <translation>目标</translation>
    </message>
    <message>
      <source>Teach me your voice</source>
      <translation>让我熟悉你的声音</translation>
    </message>
    <message>
      <source>Text to practise</source>
      <translation>要练习的文本</translation>
    </message>
    <message>
      <source>That cannot be a learner's name.</source>
      <translation>这个名字不能用。</translation>
    </message>
    <message>
      <source>That cannot be the name of a class.</source>
      <translation>这不能用作班级名称。</translation>
    </message>
    <message>
      <source>That class has been deleted.</source>
      <translation>该班级已被删除。</translation>
    </message>
    <message>
      <source>That did not sound like this text. Listen, then try again.</source>
      <translation>听起来不像这句话。先听示范，再试一次。</translation>
    </message>
    <message>
      <source>That folder holds more than {a} files.</source>
      <translation>该文件夹里的文件超过 {a} 个。</translation>
    </message>
    <message>
      <source>That is not one of the answers. Try again.</source>
      <translation>这不是其中的答案。再试一次。</translation>
    </message>
    <message>
      <source>That lesson is no longer in the library.</source>
      <translation>这一课已不在课程库中。</translation>
    </message>
    <message>
      <source>That recording cannot be scored. Check the microphone and try again.</source>
      <translation>这段录音无法评分。请检查麦克风后重试。</translation>
    </message>
    <message>
      <source>That recording has been removed, so the mark was not saved.</source>
      <translation>该录音已被移除，评分未保存。</translation>
    </message>
    <message>
      <source>That sounded like a noise, not a voice. Please say it again.</source>
      <translation>听起来是杂音，不是说话声。请再说一遍。</translation>
    </message>
    <message>
      <source>That was too loud for the microphone. Move back a little and try again.</source>
      <translation>声音太大了。请离麦克风远一点再试。</translation>
    </message>
    <message>
      <source>The answer is “{text}”</source>
      <translation>答案是“{text}”</translation>
    </message>
    <message>
      <source>The average of your best tries at {n} items</source>
      <translation>{n} 道题最好成绩的平均分</translation>
    </message>
    <message>
      <source>The average of your best try at {n} item</source>
      <translation>{n} 道题最好成绩的平均分</translation>
    </message>
    <message>
      <source>The backup has been restored.</source>
      <translation>备份已恢复。</translation>
    </message>
    <message>
      <source>The conversation is over</source>
      <translation>对话结束了</translation>
    </message>
    <message>
      <source>The damaged file has been set aside, not deleted. There is a backup to go back to.</source>
      <translation>损坏的文件已另行保留，没有删除。有一个备份可以恢复。</translation>
    </message>
    <message>
      <source>The damaged file has been set aside, not deleted. There is no backup to go back to.</source>
      <translation>损坏的文件已另行保留，没有删除。没有可恢复的备份。</translation>
    </message>
    <message>
      <source>The disk that holds {a} is full, so this was not saved.</source>
      <translation>{a} 所在的磁盘已满，这次没有保存。</translation>
    </message>
    <message>
      <source>The download of {a} does not match its checksum.</source>
      <translation>下载的 {a} 校验失败。</translation>
    </message>
    <message>
      <source>The file is running text, so each sentence became an item.</source>
      <translation>文件是连续的文章，因此每句话成为一道题。</translation>
    </message>
    <message>
      <source>The library could not be changed: {a}.</source>
      <translation>无法修改课程库：{a}。</translation>
    </message>
    <message>
      <source>The microphone gives no sound at all.</source>
      <translation>麦克风完全没有声音。</translation>
    </message>
    <message>
      <source>The microphone is busy, or access to it was denied.</source>
      <translation>麦克风被占用，或没有使用权限。</translation>
    </message>
    <message>
      <source>The microphone stopped working.</source>
      <translation>麦克风停止工作了。</translation>
    </message>
    <message>
      <source>The microphone “{a}” is not connected.</source>
      <translation>麦克风“{a}”未连接。</translation>
    </message>
    <message>
      <source>The mouth, seen from the side</source>
      <translation>口腔侧面图</translation>
    </message>
    <message>
      <source>The natural voice could not be downloaded. You can try again in Settings.</source>
      <translation>自然语音下载失败。可以在“设置”里重试。</translation>
    </message>
    <message>
      <source>The pronunciation '{a}' lacks sounds.</source>
      <translation>发音“{a}”缺少音素。</translation>
    </message>
    <message>
      <source>The reading of '{a}' is not known.</source>
      <translation>不知道“{a}”的读音。</translation>
    </message>
    <message>
      <source>The recording is silent.</source>
      <translation>录音中没有声音。</translation>
    </message>
    <message>
      <source>The sound system does not answer.</source>
      <translation>声音系统没有响应。</translation>
    </message>
    <message>
      <source>The text encoding of {a} cannot be told (see line {b}).</source>
      <translation>无法判断 {a} 的文字编码（见第 {b} 行）。</translation>
    </message>
    <message>
      <source>The text has more than {a} sentences.</source>
      <translation>文本超过 {a} 句。</translation>
    </message>
    <message>
      <source>The text has no words to say.</source>
      <translation>文本里没有可读的词。</translation>
    </message>
    <message>
      <source>The text is not English, so the lesson's language was set to {a}.</source>
      <translation>文字不是英语，因此本课的语言已设为 {a}。</translation>
    </message>
    <message>
      <source>The text is over {a} characters long.</source>
      <translation>文本超过了 {a} 个字符。</translation>
    </message>
    <message>
      <source>The word '{a}' is over {b} characters long.</source>
      <translation>“{a}”这个词超过 {b} 个字符。</translation>
    </message>
    <message>
      <source>The word '{a}' is too long.</source>
      <translation>“{a}”这个词太长。</translation>
    </message>
    <message>
      <source>Theme</source>
      <translation>主题</translation>
    </message>
    <message>
      <source>There are no exercises for this sound yet.</source>
      <translation>这个音还没有专门的练习。</translation>
    </message>
    <message>
      <source>There are no lessons in this language yet. Open one, or try Any text.</source>
      <translation>这门语言还没有课程。请打开一课，或试试“自选文本”。</translation>
    </message>
    <message>
      <source>There are no words to say here. Type or paste a sentence.</source>
      <translation>这里没有可读的词。请输入或粘贴一句话。</translation>
    </message>
    <message>
      <source>There is already a class called {a}.</source>
      <translation>已经有名为 {a} 的班级。</translation>
    </message>
    <message>
      <source>There is already a learner called "{a}".</source>
      <translation>已经有叫“{a}”的学习者了。</translation>
    </message>
    <message>
      <source>There is no backup to restore.</source>
      <translation>没有可恢复的备份。</translation>
    </message>
    <message>
      <source>There is no header, so column {a} was taken for the text.</source>
      <translation>没有表头，因此第 {a} 列被当作要说的内容。</translation>
    </message>
    <message>
      <source>There is no pack for learning {a}.</source>
      <translation>没有用于学习 {a} 的语言包。</translation>
    </message>
    <message>
      <source>There is no voice for {a}.</source>
      <translation>没有 {a} 的合成语音。</translation>
    </message>
    <message>
      <source>This Accentor is too old</source>
      <translation>这个 Accentor 版本太旧</translation>
    </message>
    <message>
      <source>This class already has a {a}.</source>
      <translation>本班已经有 {a}。</translation>
    </message>
    <message>
      <source>This helps me recognize your words. It never makes your scores easier. Pause whenever you like.</source>
      <translation>这只帮我听懂你说的词，不会让打分变松。随时可以暂停。</translation>
    </message>
    <message>
      <source>This item has nothing to say.</source>
      <translation>这一题没有要说的内容。</translation>
    </message>
    <message>
      <source>This language has no adaptation sentences.</source>
      <translation>这门语言没有用于适应的句子。</translation>
    </message>
    <message>
      <source>This learner has been deleted.</source>
      <translation>这位学习者已被删除。</translation>
    </message>
    <message>
      <source>This lesson has no items yet.</source>
      <translation>这一课还没有题目。</translation>
    </message>
    <message>
      <source>This reading did not help me understand you better, so I have changed nothing.</source>
      <translation>这次朗读没能让我更好地听懂你，所以我没有作任何改变。</translation>
    </message>
    <message>
      <source>This recording is no longer kept.</source>
      <translation>这段录音已不再保留。</translation>
    </message>
    <message>
      <source>This recording is not on this computer.</source>
      <translation>这段录音不在这台电脑上。</translation>
    </message>
    <message>
      <source>This sounds like a telephone, so the marks for s, f and th are less sure.</source>
      <translation>音质像电话，所以 s、f 和 th 的评判不太可靠。</translation>
    </message>
    <message>
      <source>This try: {score}</source>
      <translation>本次：{score}</translation>
    </message>
    <message>
      <source>To keep more, raise the limit on audio.</source>
      <translation>想多保留一些，请调高录音可用空间。</translation>
    </message>
    <message>
      <source>To score a recording, open the sentence that it says, then drop it here again.</source>
      <translation>要给录音评分，请先打开它对应的句子，再把文件拖进来。</translation>
    </message>
    <message>
      <source>To see a lesson in another language, choose that language in Settings.</source>
      <translation>要查看其他语言的课程，请在“设置”里选择那门语言。</translation>
    </message>
    <message>
      <source>Today</source>
      <translation>今天</translation>
    </message>
    <message>
      <source>Too few sentences have been read.</source>
      <translation>读的句子太少了。</translation>
    </message>
    <message>
      <source>Trends</source>
      <translation>趋势</translation>
    </message>
    <message>
      <source>Try again</source>
      <translation>重试</translation>
    </message>
    <message>
      <source>Try again. If it keeps happening, run “accentor doctor”.</source>
      <translation>请重试。如果一直这样，请运行“accentor doctor”。</translation>
    </message>
    <message>
      <source>Trying it out: nothing is saved</source>
      <translation>试做：不会保存任何内容</translation>
    </message>
    <message>
      <source>Turkish</source>
      <translation>土耳其语</translation>
    </message>
    <message>
      <source>Type 1 to {a} characters.</source>
      <translation>请输入 1 到 {a} 个字符。</translation>
    </message>
    <message>
      <source>Type a word or a sentence.</source>
      <translation>请输入一个词或一句话。</translation>
    </message>
    <message>
      <source>Type it again.</source>
      <translation>请重新输入。</translation>
    </message>
    <message>
      <source>Type or paste here</source>
      <translation>在这里输入或粘贴</translation>
    </message>
    <message>
      <source>Undo the latest</source>
      <translation>撤销最近一次</translation>
    </message>
    <message>
      <source>Unmute it, allow Accentor in the privacy settings, or choose another microphone.</source>
      <translation>请取消静音，在隐私设置中允许 Accentor 使用，或另选一个麦克风。</translation>
    </message>
    <message>
      <source>Update Accentor to open it.</source>
      <translation>请更新 Accentor 后再打开。</translation>
    </message>
    <message>
      <source>Update Accentor to use it.</source>
      <translation>请更新 Accentor 后再使用。</translation>
    </message>
    <message>
      <source>Update Accentor.</source>
      <translation>请更新 Accentor。</translation>
    </message>
    <message>
      <source>Upkeep failed: {a}.</source>
      <translation>后台整理失败：{a}。</translation>
    </message>
    <message>
      <source>Use a smaller file.</source>
      <translation>请使用较小的文件。</translation>
    </message>
    <message>
      <source>Use these: {a}</source>
      <translation>请使用这些音：{a}</translation>
    </message>
    <message>
      <source>Usual slips</source>
      <translation>常见错误</translation>
    </message>
    <message>
      <source>Vietnamese</source>
      <translation>越南语</translation>
    </message>
    <message>
      <source>Vowels</source>
      <translation>元音</translation>
    </message>
    <message>
      <source>Wait for it to finish or close it, then try again.</source>
      <translation>请等它结束或关闭它，然后重试。</translation>
    </message>
    <message>
      <source>Well pronounced</source>
      <translation>发音很好</translation>
    </message>
    <message>
      <source>What I have learned</source>
      <translation>我学到了什么</translation>
    </message>
    <message>
      <source>Which languages?</source>
      <translation>选择语言</translation>
    </message>
    <message>
      <source>Which one did you hear?</source>
      <translation>你听到的是哪一个？</translation>
    </message>
    <message>
      <source>Words said</source>
      <translation>完整度</translation>
    </message>
    <message>
      <source>Words you missed and sounds you find hard, just when you need them again.</source>
      <translation>没读好的词和觉得难的音，正好到了该复习的时候。</translation>
    </message>
    <message>
      <source>Wrong answer</source>
      <translation>回答错误</translation>
    </message>
    <message>
      <source>You</source>
      <translation>你</translation>
    </message>
    <message>
      <source>You answered in your own language. Now say “{text}”</source>
      <translation>你用母语回答了。现在请说“{text}”</translation>
    </message>
    <message>
      <source>Your attempts will be listed here.</source>
      <translation>你的练习记录会显示在这里。</translation>
    </message>
    <message>
      <source>Your data</source>
      <translation>你的数据</translation>
    </message>
    <message>
      <source>Your lesson</source>
      <translation>你的课程</translation>
    </message>
    <message>
      <source>Your name</source>
      <translation>你的名字</translation>
    </message>
    <message>
      <source>Your progress cannot be opened</source>
      <translation>无法打开你的进度</translation>
    </message>
    <message>
      <source>Your pronunciation: {level}</source>
      <translation>你的发音水平：{level}</translation>
    </message>
    <message>
      <source>Your saved progress is damaged</source>
      <translation>保存的进度已损坏</translation>
    </message>
    <message>
      <source>Your scores and your progress stay.</source>
      <translation>你的分数和进度都会保留。</translation>
    </message>
    <message>
      <source>Your tone, drawn over the target</source>
      <translation>你的声调与目标声调的对比</translation>
    </message>
    <message>
      <source>Your voice and your results stay on this computer.</source>
      <translation>你的声音和成绩只保存在这台电脑上。</translation>
    </message>
    <message>
      <source>a "{a}" was kept as part of the text.</source>
      <translation>“{a}”已作为文字的一部分保留。</translation>
    </message>
    <message>
      <source>a pronunciation can be given for a single word only.</source>
      <translation>只能为单个词指定发音。</translation>
    </message>
    <message>
      <source>automatic</source>
      <translation>自动备份</translation>
    </message>
    <message>
      <source>before a restore</source>
      <translation>恢复之前</translation>
    </message>
    <message>
      <source>before an upgrade</source>
      <translation>升级之前</translation>
    </message>
    <message>
      <source>before that {score}</source>
      <translation>之前 {score} 分</translation>
    </message>
    <message>
      <source>d MMM</source>
      <translation>M月d日</translation>
    </message>
    <message>
      <source>made by you</source>
      <translation>手动备份</translation>
    </message>
    <message>
      <source>quotation marks join several lines into one cell.</source>
      <translation>引号把几行合成了一个单元格。</translation>
    </message>
    <message>
      <source>said {n} time</source>
      <translation>读过 {n} 次</translation>
    </message>
    <message>
      <source>said {n} times</source>
      <translation>读过 {n} 次</translation>
    </message>
    <message>
      <source>skipped, being above the header.</source>
      <translation>位于表头上方，已跳过。</translation>
    </message>
    <message>
      <source>skipped, having no text to say.</source>
      <translation>没有要说的内容，已跳过。</translation>
    </message>
    <message>
      <source>the kind is not one that a list can hold, so "{a}" was used.</source>
      <translation>词表不支持这种题型，已改用“{a}”。</translation>
    </message>
    <message>
      <source>the neutral tone</source>
      <translation>轻声</translation>
    </message>
    <message>
      <source>the spreadsheet holds a date, which may differ from what was typed.</source>
      <translation>表格中存的是日期，可能与当初输入的不同。</translation>
    </message>
    <message>
      <source>the strictness is none of {a}.</source>
      <translation>严格程度只能是 {a}。</translation>
    </message>
    <message>
      <source>the {a} is not a usable file in the list's folder, and was left out.</source>
      <translation>{a} 不是词表所在文件夹中的可用文件，已略去。</translation>
    </message>
    <message>
      <source>tone {n}</source>
      <translation>第 {n} 声</translation>
    </message>
    <message>
      <source>{a} cannot be opened ({b}).</source>
      <translation>无法打开 {a}（{b}）。</translation>
    </message>
    <message>
      <source>{a} cannot be read ({b}).</source>
      <translation>无法读取 {a}（{b}）。</translation>
    </message>
    <message>
      <source>{a} cannot be read: {b}.</source>
      <translation>无法读取 {a}：{b}。</translation>
    </message>
    <message>
      <source>{a} cannot be written ({b}).</source>
      <translation>无法写入 {a}（{b}）。</translation>
    </message>
    <message>
      <source>{a} could not be saved: {b}.</source>
      <translation>无法保存 {a}：{b}。</translation>
    </message>
    <message>
      <source>{a} does not exist.</source>
      <translation>{a} 不存在。</translation>
    </message>
    <message>
      <source>{a} has a sample rate of {b} Hz.</source>
      <translation>{a} 的采样率为 {b} Hz。</translation>
    </message>
    <message>
      <source>{a} has more than {b} answers.</source>
      <translation>{a} 的答案超过 {b} 个。</translation>
    </message>
    <message>
      <source>{a} has more than {b} items.</source>
      <translation>{a} 中的题目超过 {b} 道。</translation>
    </message>
    <message>
      <source>{a} has no sound track.</source>
      <translation>{a} 没有音轨。</translation>
    </message>
    <message>
      <source>{a} has nothing to say aloud.</source>
      <translation>{a} 没有需要朗读的内容。</translation>
    </message>
    <message>
      <source>{a} holds a path that leads outside it, so it is not safe.</source>
      <translation>{a} 含有指向包外的路径，不安全。</translation>
    </message>
    <message>
      <source>{a} holds more than {b} MB.</source>
      <translation>{a} 的内容超过 {b} MB。</translation>
    </message>
    <message>
      <source>{a} holds more than {b} files.</source>
      <translation>{a} 里的文件超过 {b} 个。</translation>
    </message>
    <message>
      <source>{a} holds no items.</source>
      <translation>{a} 中没有题目。</translation>
    </message>
    <message>
      <source>{a} holds no lessons.</source>
      <translation>{a} 里没有课。</translation>
    </message>
    <message>
      <source>{a} holds no sound.</source>
      <translation>{a} 里没有声音。</translation>
    </message>
    <message>
      <source>{a} is UTF-8, but line {b} has a damaged character.</source>
      <translation>{a} 是 UTF-8 编码，但第 {b} 行有损坏的字符。</translation>
    </message>
    <message>
      <source>{a} is a folder.</source>
      <translation>{a} 是文件夹。</translation>
    </message>
    <message>
      <source>{a} is a kind of document that Accentor cannot read.</source>
      <translation>Accentor 无法读取 {a} 这类文档。</translation>
    </message>
    <message>
      <source>{a} is damaged or incomplete.</source>
      <translation>{a} 已损坏或不完整。</translation>
    </message>
    <message>
      <source>{a} is damaged, or is not a lesson archive.</source>
      <translation>{a} 已损坏，或者不是课程包。</translation>
    </message>
    <message>
      <source>{a} is damaged, or is not an Accentor {b}.</source>
      <translation>{a} 已损坏，或不是 Accentor 的 {b} 文件。</translation>
    </message>
    <message>
      <source>{a} is damaged, or is not an Excel workbook.</source>
      <translation>{a} 已损坏，或者不是 Excel 工作簿。</translation>
    </message>
    <message>
      <source>{a} is empty.</source>
      <translation>{a} 是空文件。</translation>
    </message>
    <message>
      <source>{a} is from a newer version of Accentor.</source>
      <translation>{a} 来自更新版本的 Accentor。</translation>
    </message>
    <message>
      <source>{a} is larger than the limit of {b}.</source>
      <translation>{a} 超过了 {b} 的上限。</translation>
    </message>
    <message>
      <source>{a} is longer than the limit of {b} minutes.</source>
      <translation>{a} 超过了 {b} 分钟的上限。</translation>
    </message>
    <message>
      <source>{a} is not a learner's export, or it is damaged.</source>
      <translation>{a} 不是学习者导出的文件，或已损坏。</translation>
    </message>
    <message>
      <source>{a} is not a sound backup of Accentor.</source>
      <translation>{a} 不是完好的 Accentor 备份。</translation>
    </message>
    <message>
      <source>{a} is not a text file.</source>
      <translation>{a} 不是文本文件。</translation>
    </message>
    <message>
      <source>{a} is not a valid lesson file: {b}.</source>
      <translation>{a} 不是有效的课文件：{b}。</translation>
    </message>
    <message>
      <source>{a} is not an Accentor {b}.</source>
      <translation>{a} 不是 Accentor 的 {b} 文件。</translation>
    </message>
    <message>
      <source>{a} is not an audio file.</source>
      <translation>{a} 不是音频文件。</translation>
    </message>
    <message>
      <source>{a} is over {b} MB.</source>
      <translation>{a} 超过 {b} MB。</translation>
    </message>
    <message>
      <source>{a} is past the limits of an archive ({b} MB, {c} MB a file, {d} MB of text, {e} files, {f} lessons).</source>
      <translation>{a} 超出了课程包的限制（共 {b} MB，单个文件 {c} MB，文本 {d} MB，{e} 个文件，{f} 课）。</translation>
    </message>
    <message>
      <source>{a} is truncated or damaged.</source>
      <translation>{a} 不完整或已损坏。</translation>
    </message>
    <message>
      <source>{a} media files are not beside the list, such as {b}.</source>
      <translation>有 {a} 个媒体文件不在词表旁边，例如 {b}。</translation>
    </message>
    <message>
      <source>{a} uses an unknown audio codec.</source>
      <translation>{a} 使用了未知的音频编码。</translation>
    </message>
    <message>
      <source>{a} was made by a newer Accentor.</source>
      <translation>{a} 由更新版本的 Accentor 制作。</translation>
    </message>
    <message>
      <source>{a} was written by a newer version of Accentor, and has been left as it is.</source>
      <translation>{a} 由更新版本的 Accentor 写入，未作任何改动。</translation>
    </message>
    <message>
      <source>{a}, line {b} has over {c} characters.</source>
      <translation>{a} 第 {b} 行超过 {c} 个字符。</translation>
    </message>
    <message>
      <source>{a}, line {b} has {c} columns instead of {d}.</source>
      <translation>{a} 第 {b} 行有 {c} 列，应为 {d} 列。</translation>
    </message>
    <message>
      <source>{a}, line {b}: a quotation mark is never closed.</source>
      <translation>{a} 第 {b} 行：有一个引号没有闭合。</translation>
    </message>
    <message>
      <source>{a}, line {b}: commas or semicolons could separate the columns.</source>
      <translation>{a} 第 {b} 行：无法确定分隔符是逗号还是分号。</translation>
    </message>
    <message>
      <source>{done} of {total} done</source>
      <translation>已完成 {done}/{total}</translation>
    </message>
    <message>
      <source>{language} is installed.</source>
      <translation>已安装{language}。</translation>
    </message>
    <message>
      <source>{n} attempt imported.</source>
      <translation>已导入 {n} 条练习记录。</translation>
    </message>
    <message>
      <source>{n} attempts imported.</source>
      <translation>已导入 {n} 条练习记录。</translation>
    </message>
    <message>
      <source>{n} day in a row</source>
      <translation>连续 {n} 天</translation>
    </message>
    <message>
      <source>{n} days in a row</source>
      <translation>连续 {n} 天</translation>
    </message>
    <message>
      <source>{n} lesson added.</source>
      <translation>已添加 {n} 课。</translation>
    </message>
    <message>
      <source>{n} lessons added.</source>
      <translation>已添加 {n} 课。</translation>
    </message>
    <message>
      <source>{n} sentence</source>
      <translation>{n} 句</translation>
    </message>
    <message>
      <source>{n} sentences</source>
      <translation>{n} 句</translation>
    </message>
    <message>
      <source>{n} thing to review</source>
      <translation>有 {n} 项要复习</translation>
    </message>
    <message>
      <source>{n} things to review</source>
      <translation>有 {n} 项要复习</translation>
    </message>
    <message>
      <source>{share}% of the time</source>
      <translation>占 {share}%</translation>
    </message>
    <message>
      <source>{size} MB in use. Past the limit, the oldest recordings go; their scores stay.</source>
      <translation>已使用 {size} MB。超过上限后会删除最早的录音，分数仍会保留。</translation>
    </message>
  </context>
</TS>
